unit
% Buttons, menus and other widgets. Each `Create` routine gives the new widget's number.
module GUI
    export all

    % A push button.
    external function CreateButton (x, y, width : int, text : string, actionProc : procedure x ()) : int
    % `CreateButton`, with every option.
    external function CreateButtonFull (x, y, width : int, text : string, actionProc : procedure x (), height : int,
        shortCut : char, default : boolean) : int
    % A box to tick.
    external function CreateCheckBox (x, y : int, text : string, actionProc : procedure x (filled : boolean)) : int
    % `CreateCheckBox`, with every option.
    external function CreateCheckBoxFull (x, y : int, text : string, actionProc : procedure x (filled : boolean),
        alignment : int, shortCut : char) : int
    % One choice of a group.
    external function CreateRadioButton (x, y : int, text : string, joinID : int, actionProc : procedure x ()) : int
    % `CreateRadioButton`, with every option.
    external function CreateRadioButtonFull (x, y : int, text : string, joinID : int, actionProc : procedure x (),
        alignment : int, shortCut : char) : int
    % A push button with a picture.
    external function CreatePictureButton (x, y, picture : int, actionProc : procedure x ()) : int
    % `CreatePictureButton`, with every option.
    external function CreatePictureButtonFull (x, y, picture : int, actionProc : procedure x (), width, height : int,
        shortCut : char, mergePic : boolean) : int
    % One choice of a group, with a picture.
    external function CreatePictureRadioButton (x, y, picture, joinID : int, actionProc : procedure x ()) : int
    % `CreatePictureRadioButton`, with every option.
    external function CreatePictureRadioButtonFull (x, y, picture, joinID : int, actionProc : procedure x (), width,
        height : int, shortCut : char, mergePic : boolean) : int
    % A knob on a track.
    external function CreateHorizontalSlider (x, y, length, min, max, start : int,
        actionProc : procedure x (value : int)) : int
    % A knob on a track.
    external function CreateVerticalSlider (x, y, length, min, max, start : int,
        actionProc : procedure x (value : int)) : int
    % A scroll bar.
    external function CreateHorizontalScrollBar (x, y, length, min, max, start : int,
        actionProc : procedure x (value : int)) : int
    % A scroll bar.
    external function CreateVerticalScrollBar (x, y, length, min, max, start : int,
        actionProc : procedure x (value : int)) : int
    % `CreateHorizontalScrollBar`, with every option.
    external function CreateHorizontalScrollBarFull (x, y, length, min, max : int, start : int,
        actionProc : procedure x (value : int), arrowIncrement, pageIncrement, thumbSize : int) : int
    % `CreateVerticalScrollBar`, with every option.
    external function CreateVerticalScrollBarFull (x, y, length, min, max : int, start : int,
        actionProc : procedure x (value : int), arrowIncrement, pageIncrement, thumbSize : int) : int
    % An area to draw in.
    external function CreateCanvas (x, y, width, height : int) : int
    % `CreateCanvas`, with every option.
    external function CreateCanvasFull (x, y, width, height, border : int, mouseDown, mouseDrag,
        mouseUp : procedure x (mx, my : int)) : int
    % A line to type in.
    external function CreateTextField (x, y, width : int, text : string,
        actionProc : procedure x (text : string)) : int
    % `CreateTextField`, with every option.
    external function CreateTextFieldFull (x, y, width : int, text : string, actionProc : procedure x (text : string),
        border, fontID, inputKind : int) : int
    % A scrolling text.
    external function CreateTextBox (x, y, width, height : int) : int
    % `CreateTextBox`, with every option.
    external function CreateTextBoxFull (x, y, width, height : int, border, fontID : int) : int
    % A scrolling list to choose from.
    external function CreateTextBoxChoice (x, y, width, height : int, border, fontID : int,
        actionProc : procedure x (line : int)) : int
    % A dividing line.
    external function CreateLine (x1, y1, x2, y2, kind : int) : int
    % A frame.
    external function CreateFrame (x1, y1, x2, y2, kind : int) : int
    % A frame with a title.
    external function CreateLabelledFrame (x1, y1, x2, y2, kind : int, text : string) : int
    % A fixed text.
    external function CreateLabel (x, y : int, text : string) : int
    % `CreateLabel`, with every option.
    external function CreateLabelFull (x, y : int, text : string, width, height, alignment, fontID : int) : int
    % A fixed picture.
    external function CreatePicture (x, y, picture : int, mergePic : boolean) : int
    % A menu in the bar.
    external function CreateMenu (name : string) : int
    % An entry of the last menu.
    external function CreateMenuItem (name : string, actionProc : procedure x ()) : int
    % `CreateMenuItem`, with every option.
    external function CreateMenuItemFull (name : string, actionProc : procedure x (), shortCut : char,
        addNow : boolean) : int
    % Handles one event. True after `Quit`.
    external function ProcessEvent : boolean
    % Makes `ProcessEvent` give true.
    external procedure Quit
    % Undoes `Quit`.
    external procedure ResetQuit
    % Redraws all widgets.
    external procedure Refresh
    % Colours the window.
    external procedure SetBackgroundColour (clr : int)
    % Colours the window.
    external procedure SetBackgroundColor (clr : int)
    % What to call when nothing has happened.
    external procedure SetNullEventHandler (actionProc : procedure x ())
    % What to call for a key that no widget takes.
    external procedure SetKeyEventHandler (actionProc : procedure x (key : char))
    % What to call for a click that no widget takes.
    external procedure SetMouseEventHandler (actionProc : procedure x (mx, my : int))
    % Whether new widgets are shown at once.
    external procedure SetDisplayWhenCreated (display : boolean)
    % Closes a window with its widgets.
    external procedure CloseWindow (window : int)
    % Shows a window.
    external procedure ShowWindow (window : int)
    % Hides a window.
    external procedure HideWindow (window : int)
    % In pixels.
    external function GetScrollBarWidth : int
    % In pixels.
    external function GetMenuBarHeight : int
    % The library's version.
    external function GetVersion : int
    % The window's colour.
    external function GetBackgroundColour : int
    % The window's colour.
    external function GetBackgroundColor : int
    % Whether `ProcessEvent` rests when idle.
    external procedure SetDelayInProcess (newDelayInProcess : boolean)
    % The widget of the current event.
    external function GetEventWidgetID : int
    % The window of the current event.
    external function GetEventWindow : int
    % When the current event happened.
    external function GetEventTime : int
    % Shows a widget.
    external procedure Show (id : int)
    % Hides a widget.
    external procedure Hide (id : int)
    % A widget's left edge.
    external function GetX (id : int) : int
    % A widget's bottom edge.
    external function GetY (id : int) : int
    % In pixels.
    external function GetWidth (id : int) : int
    % In pixels.
    external function GetHeight (id : int) : int
    % Colours a widget.
    external procedure SetColor (id : int, newColour : int)
    % Colours a widget.
    external procedure SetColour (id : int, newColour : int)
    % Removes a widget.
    external procedure Dispose (id : int)
    % Moves a widget.
    external procedure SetPosition (id : int, x, y : int)
    % Resizes a widget.
    external procedure SetSize (id : int, width, height : int)
    % Moves and resizes a widget.
    external procedure SetPositionAndSize (id : int, x, y, width, height : int)
    % Lets a widget respond.
    external procedure Enable (id : int)
    % Greys a widget out.
    external procedure Disable (id : int)
    % Changes a widget's text.
    external procedure SetLabel (id : int, text : string)
    % Whether Enter presses this button.
    external procedure SetDefault (id : int, default : boolean)
    % Whether a box is ticked.
    external function GetCheckBox (id : int) : boolean
    % Ticks or clears a box.
    external procedure SetCheckBox (id : int, filled : boolean)
    % Makes a choice.
    external procedure SelectRadio (id : int)
    % Where a slider stands.
    external function GetSliderValue (id : int) : int
    % Moves a slider.
    external procedure SetSliderValue (id : int, value : int)
    % Sets a slider's range.
    external procedure SetSliderMinMax (id : int, min, max : int)
    % Sets a slider's length.
    external procedure SetSliderSize (id : int, size : int)
    % Swaps a slider's ends.
    external procedure SetSliderReverse (id : int)
    % Sets a scroll bar's steps and thumb.
    external procedure SetScrollAmount (id : int, arrowInc, pageInc, thumbSize : int)
    % `Draw.Arc`, in a canvas.
    external procedure DrawArc (id, x, y, xRadius, yRadius, initAngle : int, finalAngle, clr : int)
    % `Draw.Box`, in a canvas.
    external procedure DrawBox (id, x1, y1, x2, y2, clr : int)
    % `Draw.Cls`, in a canvas.
    external procedure DrawCls (id : int)
    % `Draw.Dot`, in a canvas.
    external procedure DrawDot (id, x, y, clr : int)
    % `Draw.Fill`, in a canvas.
    external procedure DrawFill (id, x, y, fillClr, borderClr : int)
    % `Draw.FillArc`, in a canvas.
    external procedure DrawFillArc (id, x, y, xRadius, yRadius, initAngle : int, finalAngle, clr : int)
    % `Draw.FillBox`, in a canvas.
    external procedure DrawFillBox (id, x1, y1, x2, y2, clr : int)
    % `Draw.FillMapleLeaf`, in a canvas.
    external procedure DrawFillMapleLeaf (id, x1, y1, x2, y2, clr : int)
    % `Draw.FillOval`, in a canvas.
    external procedure DrawFillOval (id, x, y, xRadius, yRadius, clr : int)
    % `Draw.FillPolygon`, in a canvas.
    external procedure DrawFillPolygon (id : int, x, y : array 1 .. * of int, n, clr : int)
    % `Draw.FillStar`, in a canvas.
    external procedure DrawFillStar (id, x1, y1, x2, y2, clr : int)
    % `Draw.Line`, in a canvas.
    external procedure DrawLine (id, x1, y1, x2, y2, clr : int)
    % `Draw.MapleLeaf`, in a canvas.
    external procedure DrawMapleLeaf (id, x1, y1, x2, y2, clr : int)
    % `Draw.Oval`, in a canvas.
    external procedure DrawOval (id, x, y, xRadius, yRadius, clr : int)
    % `Draw.Polygon`, in a canvas.
    external procedure DrawPolygon (id : int, x, y : array 1 .. * of int, n, clr : int)
    % `Draw.Star`, in a canvas.
    external procedure DrawStar (id, x1, y1, x2, y2, clr : int)
    % `Draw.Text`, in a canvas.
    external procedure DrawText (id : int, text : string, x, y, fontID, clr : int)
    % `Font.Draw`, in a canvas.
    external procedure FontDraw (id : int, text : string, x, y, fontID, clr : int)
    % `Pic.Draw`, in a canvas.
    external procedure PicDraw (id, picID, x, y, mode : int)
    % `Pic.New`, in a canvas.
    external function PicNew (id, x1, y1, x2, y2 : int) : int
    % `Pic.ScreenLoad`, in a canvas.
    external procedure PicScreenLoad (id : int, fileName : string, x, y, mode : int)
    % `Pic.ScreenSave`, in a canvas.
    external procedure PicScreenSave (id, x1, y1, x2, y2 : int, fileName : string)
    % Whether a canvas draws by exclusive or.
    external procedure SetXOR (id : int, xorMode : boolean)
    % Replaces a field's text.
    external procedure SetText (id : int, text : string)
    % A field's text.
    external function GetText (id : int) : string
    % Selects part of a field.
    external procedure SetSelection (id : int, fromSel, toSel : int)
    % Gives a field the keyboard.
    external procedure SetActive (id : int)
    % Hides what is typed in a field.
    external procedure SetEchoChar (id : int, ch : char)
    % Empties a text box.
    external procedure ClearText (id : int)
    % Adds to a text box.
    external procedure AddText (id : int, text : string)
    % Adds a line to a text box.
    external procedure AddLine (id : int, text : string)
    % Scrolls a text box.
    external procedure SetTopLine (id : int, lineNumber : int)
    % Whether a text box follows new text.
    external procedure SetScrollOnAdd (id : int, scrollOnAdd : boolean)
    % Shows the menus.
    external procedure ShowMenuBar
    % Hides the menus.
    external procedure HideMenuBar
    const LEFT := 1
    const CENTER := 2
    const CENTRE := 2
    const RIGHT := 4
    const TOP := 8
    const MIDDLE := 16
    const BOTTOM := 32
    const LINE := 1
    const INDENT := 2
    const EXDENT := 3
    const ANY := 1
    const INTEGER := 2
    const REAL := 3
    const NONE : char := '\0'
end GUI

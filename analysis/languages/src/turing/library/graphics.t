% Shapes. The origin is at the bottom left.
module pervasive Draw
    export Arc, Box, Cls, DashedLine, Dot, Fill, FillArc, FillBox, FillMapleLeaf, FillOval, FillPolygon, FillStar,
        Line, MapleLeaf, Oval, Polygon, Star, Text, ThickLine, ~.* drawSolid, ~.* drawDash, ~.* drawDot,
        ~.* drawDashDot, ~.* drawDashDotDot

    % Part of an oval's outline.
    external procedure Arc (x, y, xRadius, yRadius : int, initialAngle, finalAngle : int, colourNum : int)
    % A rectangle's outline.
    external procedure Box (x1, y1, x2, y2 : int, colourNum : int)
    % Clears the window.
    external procedure Cls
    % A line in one of the `draw` styles.
    external procedure DashedLine (x1, y1, x2, y2 : int, style, colourNum : int)
    % One pixel.
    external procedure Dot (x, y : int, colourNum : int)
    % Floods an area up to a border colour.
    external procedure Fill (x, y : int, fillColourNum, borderColourNum : int)
    % A solid slice of an oval.
    external procedure FillArc (x, y, xRadius, yRadius : int, initialAngle, finalAngle : int, colourNum : int)
    % A solid rectangle.
    external procedure FillBox (x1, y1, x2, y2 : int, colourNum : int)
    % A solid maple leaf.
    external procedure FillMapleLeaf (x1, y1, x2, y2 : int, colourNum : int)
    % A solid oval.
    external procedure FillOval (x, y, xRadius, yRadius : int, colourNum : int)
    % A solid polygon.
    external procedure FillPolygon (x, y : array 1 .. * of int, n : int, colourNum : int)
    % A solid star.
    external procedure FillStar (x1, y1, x2, y2 : int, colourNum : int)
    % A straight line.
    external procedure Line (x1, y1, x2, y2 : int, colourNum : int)
    % A maple leaf's outline.
    external procedure MapleLeaf (x1, y1, x2, y2 : int, colourNum : int)
    % An oval's outline.
    external procedure Oval (x, y, xRadius, yRadius : int, colourNum : int)
    % A polygon's outline.
    external procedure Polygon (x, y : array 1 .. * of int, n : int, colourNum : int)
    % A star's outline.
    external procedure Star (x1, y1, x2, y2 : int, colourNum : int)
    % Text in a font.
    external procedure Text (str : string, x, y : int, fontId, colourNum : int)
    % A line of some width.
    external procedure ThickLine (x1, y1, x2, y2 : int, width, colourNum : int)
    const drawSolid : int := 0
    const drawDash : int := 1
    const drawDot : int := 2
    const drawDashDot : int := 3
    const drawDashDotDot : int := 4
end Draw

% Text in any typeface.
module pervasive Font
    export Draw, Free, GetName, GetSize, GetStyle, Name, New, Sizes, StartName, StartSize, Width, ~.* defFontID,
        ~.* defFontId

    % Draws text at a point.
    external procedure Draw (str : string, x, y : int, fontId, colourNum : int)
    % Disposes of a font.
    external procedure Free (fontId : int)
    % The next installed typeface.
    external function GetName : string
    % The next size of a typeface.
    external function GetSize : int
    % The styles that a typeface has.
    external procedure GetStyle (name : string, var bold, italic, underline : boolean)
    % A font's typeface.
    external function Name (fontId : int) : string
    % Loads a font such as "serif:12:bold".
    external function New (fontSelectStr : string) : int
    % A font's vertical measures.
    external procedure Sizes (fontId : int, var height, ascent, descent : int, var internalLeading : int)
    % Starts listing the typefaces.
    external procedure StartName
    % Starts listing a typeface's sizes.
    external procedure StartSize (name, styles : string)
    % The pixels that a text takes.
    external function Width (str : string, fontId : int) : int
    const defFontID := -10
    const defFontId := defFontID
end Font

% Drawing in three dimensions.
module pervasive GL
    export all

    % Opens the 3D window.
    external function NewWin (width, height : int) : boolean
    % Closes it.
    external procedure CloseWin ()
    % Clears it.
    external procedure Cls ()
    % Shows what was drawn.
    external procedure Update ()
    % Turns lighting on or off.
    external procedure SetLight (enabled : int)
    % Saves the transformation.
    external procedure PushMatrix ()
    % Restores it.
    external procedure PopMatrix ()
    % Resets it.
    external procedure ClearMatrix ()
    % Stretches what follows.
    external procedure Scale (x, y, z : real)
    % Moves what follows.
    external procedure Translate (x, y, z : real)
    % Turns what follows about an axis.
    external procedure Rotate (angle, x, y, z : real)
    % A line.
    external procedure DrawLine (x1, y1, z1, x2, y2, z2 : real, r, g, b : int)
    % A solid triangle.
    external procedure DrawFillTriangle (x1, y1, z1, x2, y2, z2, x3, y3, z3 : real, r, g, b : int)
    % A triangle's outline.
    external procedure DrawTriangle (x1, y1, z1, x2, y2, z2, x3, y3, z3 : real, r, g, b : int)
end GL

% Colours.
module pervasive RGB
    export GetColor, GetColour, SetColor, SetColour, AddColor, AddColour, ~.* maxcolour, ~.* maxcolor, ~.* black,
        ~.* blue, ~.* green, ~.* cyan, ~.* red, ~.* magenta, ~.* purple, ~.* brown, ~.* white, ~.* gray, ~.* grey,
        ~.* yellow, ~.* brightblue, ~.* brightgreen, ~.* brightcyan, ~.* brightred, ~.* brightmagenta,
        ~.* brightpurple, ~.* brightwhite, ~.* darkgrey, ~.* darkgray, ~.* colorfg, ~.* colourfg, ~.* colorbg,
        ~.* colourbg

    % The parts of a colour, from 0 to 1.
    external procedure GetColor (colourNum : int, var red, blue, green : real)
    % The parts of a colour, from 0 to 1.
    external procedure GetColour (colourNum : int, var red, blue, green : real)
    % Changes what a colour number shows.
    external procedure SetColor (colourNum : int, red, blue, green : real)
    % Changes what a colour number shows.
    external procedure SetColour (colourNum : int, red, blue, green : real)
    % A new colour's number.
    external function AddColor (red, blue, green : real) : int
    % A new colour's number.
    external function AddColour (red, blue, green : real) : int
    % The highest colour number.
    external function maxcolour : int
    % The highest colour number.
    external function maxcolor : int
    const black := 7
    const blue := 1
    const green := 2
    const cyan := 3
    const red := 4
    const magenta := 5
    const purple := magenta
    const brown := 6
    const white := 0
    const gray := 8
    const grey := gray
    const yellow := 14
    const brightblue := 9
    const brightgreen := 10
    const brightcyan := 11
    const brightred := 12
    const brightmagenta := 13
    const brightpurple := brightmagenta
    const brightwhite := gray
    const darkgray := 15
    const colorfg := black
    const colourfg := colorfg
    const colorbg := white
    const colourbg := colorbg
    const darkgrey := darkgray
end RGB

% The window as rows and columns.
module pervasive Text
    export Cls, Color, Colour, ColorBack, ColourBack, Locate, LocateXY, WhatRow, WhatCol, WhatColor, WhatColour,
        WhatColorBack, WhatColourBack, WhatChar, ~.* maxcol, ~.* maxrow

    % Clears the window and homes the cursor.
    external procedure Cls
    % Sets the colour of text.
    external procedure Color (clrNum : int)
    % Sets the colour of text.
    external procedure Colour (clrNum : int)
    % Sets the colour behind text.
    external procedure ColorBack (clrNum : int)
    % Sets the colour behind text.
    external procedure ColourBack (clrNum : int)
    % Moves the cursor to a row and column.
    external procedure Locate (row, col : int)
    % Moves the cursor to a pixel.
    external procedure LocateXY (x, y : int)
    % The cursor's row.
    external function WhatRow : int
    % The cursor's column.
    external function WhatCol : int
    % The colour of text.
    external function WhatColor : int
    % The colour of text.
    external function WhatColour : int
    % The colour behind text.
    external function WhatColorBack : int
    % The colour behind text.
    external function WhatColourBack : int
    % The character and colours of a cell.
    external procedure WhatChar (row, col : int, var ch : char, var foreColor, backColor : int)
    % The last column.
    external function maxcol : int
    % The last row.
    external function maxrow : int
end Text

% The drawing area of the current window.
module pervasive View
    export ClipSet, ClipAdd, ClipAddOval, ClipOff, WhatDotColor, WhatDotColour, Set, Scroll, SetTransparentColour,
        SetTransparentColor, Update, UpdateArea, ~.* maxx, ~.* maxy

    % Confines drawing to a rectangle.
    external procedure ClipSet (x1, y1, x2, y2 : int)
    % Allows drawing in one more rectangle.
    external procedure ClipAdd (x1, y1, x2, y2 : int)
    % Allows drawing in an oval too.
    external procedure ClipAddOval (x, y, xr, yr : int)
    % Allows drawing everywhere.
    external procedure ClipOff
    % A pixel's colour.
    external function WhatDotColor (x, y : int) : int
    % A pixel's colour.
    external function WhatDotColour (x, y : int) : int
    % Applies options such as "graphics:640;480,offscreenonly".
    external procedure Set (setStr : string)
    % Shifts the contents.
    external procedure Scroll (dx, dy : int, clear : boolean)
    % Makes one colour see-through.
    external procedure SetTransparentColour (clrNum : int)
    % Makes one colour see-through.
    external procedure SetTransparentColor (clrNum : int)
    % Shows the offscreen drawing.
    external procedure Update
    % Shows a rectangle of the offscreen drawing.
    external procedure UpdateArea (x1, y1, x2, y2 : int)
    % The rightmost pixel.
    external function maxx : int
    % The topmost pixel.
    external function maxy : int
end View

% Several windows.
module pervasive Window
    export Open, Close, Select, GetSelect, SetActive, GetActive, Hide, Show, IsVisible, Set, SetPosition,
        GetPosition, Update, UpdateArea, SetTransparentColour, SetTransparentColor, ~.* defWinId, ~.* defWinID,
        ~.* errWinId, ~.* errWinID, ~.* winPosLeft, ~.* winPosCentre, ~.* winPosCenter, ~.* winPosRight,
        ~.* winPosTop, ~.* winPosMiddle, ~.* winPosTrueMiddle, ~.* winPosBottom

    % Opens a window with the options of `View.Set`.
    external function Open (winSetupStr : string) : int
    % Closes a window.
    external procedure Close (winId : int)
    % Sends output to a window.
    external procedure Select (winId : int)
    % The window that gets output.
    external function GetSelect : int
    % Brings a window to the front.
    external procedure SetActive (winId : int)
    % The window in front.
    external function GetActive : int
    % Hides a window.
    external procedure Hide (winId : int)
    % Shows a window.
    external procedure Show (winId : int)
    % Whether a window is shown.
    external function IsVisible (winId : int) : boolean
    % Changes a window's options.
    external procedure Set (winId : int, winSetupStr : string)
    % Moves a window.
    external procedure SetPosition (winId : int, x, y : int)
    % Where a window is.
    external procedure GetPosition (winId : int, var x, y : int)
    % Shows a window's offscreen drawing.
    external procedure Update (winId : int)
    % Shows a rectangle of it.
    external procedure UpdateArea (winId, x1, y1, x2, y2 : int)
    % Makes one colour see-through.
    external procedure SetTransparentColour (winId, clrNum : int)
    % Makes one colour see-through.
    external procedure SetTransparentColor (winId, clrNum : int)
    const defWinId : int := -1
    const defWinID : int := defWinId
    const errWinId : int := 0
    const errWinID : int := errWinId
    const winPosLeft : int := -9911
    const winPosCentre : int := -9912
    const winPosCenter : int := -9912
    const winPosRight : int := -9913
    const winPosTop : int := -9914
    const winPosMiddle : int := -9915
    const winPosTrueMiddle : int := -9916
    const winPosBottom : int := -9917
end Window

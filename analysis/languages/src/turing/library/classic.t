% The original names of routines that modules now hold.
module pervasive Student
    export ~.* all

    % See `Mouse.ButtonChoose`.
    external procedure buttonchoose (chooseStr : string)
    % See `Mouse.ButtonMoved`.
    external function buttonmoved (motionStr : string) : boolean
    % See `Mouse.ButtonWait`.
    external procedure buttonwait (motionStr : string, var x, y : int, var btnNumber, buttonUpDown : int)
    % See `Text.Cls`.
    external procedure cls
    % See `Time.Elapsed`.
    external procedure clock (var c : int)
    % See `Text.Color`.
    external procedure color (newColour : int)
    % See `Text.ColorBack`.
    external procedure colorback (newColour : int)
    % See `Text.Colour`.
    external procedure colour (newColour : int)
    % See `Text.ColourBack`.
    external procedure colourback (newColour : int)
    % Today's date, as in "25 Dec 01".
    external procedure date (var d : string)
    % See `Time.Delay`.
    external procedure delay (duration : int)
    % See `Draw.Arc`.
    external procedure drawarc (x, y, xRadius, yRadius : int, initialAngle, finalAngle : int, drawColour : int)
    % See `Draw.Box`.
    external procedure drawbox (x1, y1, x2, y2 : int, drawColour : int)
    % See `Draw.Dot`.
    external procedure drawdot (x, y : int, drawColour : int)
    % See `Draw.Fill`.
    external procedure drawfill (x, y : int, fillColour, borderColour : int)
    % See `Draw.FillArc`.
    external procedure drawfillarc (x, y, xRadius, yRadius : int, initialAngle, finalAngle : int, drawColour : int)
    % See `Draw.FillBox`.
    external procedure drawfillbox (x1, y1, x2, y2 : int, drawColour : int)
    % See `Draw.FillMapleLeaf`.
    external procedure drawfillmapleleaf (x1, y1, x2, y2 : int, drawColour : int)
    % See `Draw.FillOval`.
    external procedure drawfilloval (x, y, xRadius, yRadius : int, drawColour : int)
    % See `Draw.FillPolygon`.
    external procedure drawfillpolygon (x, y : array 1 .. * of int, n : int, drawColour : int)
    % See `Draw.FillStar`.
    external procedure drawfillstar (x1, y1, x2, y2 : int, drawColour : int)
    % See `Draw.Line`.
    external procedure drawline (x1, y1, x2, y2 : int, drawColour : int)
    % See `Draw.MapleLeaf`.
    external procedure drawmapleleaf (x1, y1, x2, y2 : int, drawColour : int)
    % See `Draw.Oval`.
    external procedure drawoval (x, y, xRadius, yRadius : int, drawColour : int)
    % Draws what `takepic` stored.
    external procedure drawpic (x, y : int, buffer : array 1 .. * of int, drawMode : int)
    % See `Draw.Polygon`.
    external procedure drawpolygon (x, y : array 1 .. * of int, n : int, drawColour : int)
    % See `Draw.Star`.
    external procedure drawstar (x1, y1, x2, y2 : int, drawColour : int)
    % See `Sys.FetchArg`.
    external function fetcharg (i : int) : string
    % See `Text.Locate`.
    external procedure locate (row, column : int)
    % See `Text.LocateXY`.
    external procedure locatexy (x, y : int)
    % See `Mouse.Hide`.
    external procedure mousehide
    % See `Mouse.Show`.
    external procedure mouseshow
    % See `Mouse.Where`.
    external procedure mousewhere (var x, y, buttonUpDown : int)
    % See `Sys.Nargs`.
    external function nargs : int
    % See `PC.ParallelGet`.
    external function parallelget : int
    % See `PC.ParallelPut`.
    external procedure parallelput (x : int)
    % See `Music.Play`.
    external procedure play (music : string)
    % Whether the notes have ended.
    external function playdone : boolean
    % See `Rand.Real`.
    external procedure rand (var r : real)
    % See `Rand.Int`.
    external procedure randint (var i : int, low, high : int)
    % Starts a new random sequence.
    external procedure randomize
    % See `View.Set`.
    external procedure setscreen (modes : string)
    % The integers that `takepic` needs.
    external function sizepic (x1, y1, x2, y2 : int) : int
    % See `Music.Sound`.
    external procedure sound (frequency, duration : int)
    % See `Time.ElapsedCPU`.
    external procedure sysclock (var c : int)
    % Runs a command.
    external procedure system (str : string, var ret : int)
    % Stores a rectangle of the window in an array.
    external procedure takepic (x1, y1, x2, y2 : int, var buffer : array 1 .. * of int)
    % The time of day, as in "13:30:00".
    external procedure time (var t : string)
    % See `Time.Sec`.
    external procedure wallclock (var c : int)
    % See `Text.WhatCol`.
    external function whatcol : int
    % See `Text.WhatColor`.
    external function whatcolor : int
    % See `Text.WhatColorBack`.
    external function whatcolorback : int
    % See `Text.WhatColour`.
    external function whatcolour : int
    % See `Text.WhatColourBack`.
    external function whatcolourback : int
    % See `View.WhatDotColor`.
    external function whatdotcolor (x, y : int) : int
    % See `View.WhatDotColour`.
    external function whatdotcolour (x, y : int) : int
    % See `Text.WhatRow`.
    external function whatrow : int
end Student

% Routines of early versions.
module pervasive Obsolete
    export ~.* all

    % No longer works.
    external procedure palette (p : int)
    % No longer works.
    external function whatpalette : int
    % No longer works.
    external function whattextchar : string (1)
    % No longer works.
    external function whattextcolor : int
    % No longer works.
    external function whattextcolour : int
    % No longer works.
    external function whattextcolorback : int
    % No longer works.
    external function whattextcolourback : int
    % No longer works.
    external function serialget : int
    % No longer works.
    external procedure serialput (p : int)
    % See `Rand.Next`.
    external procedure randnext (var r : real, seq : 1 .. 10)
    % See `Rand.Seed`.
    external procedure randseed (seed : int, seq : 1 .. 10)
    % See `Sys.GetEnv`.
    external function getenv (symbol : string) : string
    % See `Sys.GetPid`.
    external function getpid : int
    % See `Draw.Text`.
    external procedure drawtext (x, y : int, str : string, font, clr : int)
    % See `Font.New`.
    external function strfont (fontStr : string) : int
    % See `Stream.FlushAll`.
    external procedure flushstreams
    % See `Window.SetActive`.
    external procedure setactive (stream : int)
end Obsolete

% Names that are set aside.
module pervasive FutureOotPredefModules
    export ~.* all

    const Print := 0
    const Video := 0
    const Comm := 0
    const Pen := 0
    const Brush := 0
    const ListBox := 0
    const EditBox := 0
    const CheckBox := 0
    const DropBox := 0
    const RadioButton := 0
    const Button := 0
    const Menu := 0
end FutureOotPredefModules

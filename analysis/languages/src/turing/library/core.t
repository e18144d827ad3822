% The class that every class descends from.
class pervasive anyclass
end anyclass

% Without its sign. An int gives an int.
external function pervasive abs (x : real) : real

% The larger. Two ints give an int.
external function pervasive max (a, b : real) : real

% The smaller. Two ints give an int.
external function pervasive min (a, b : real) : real

% The code of a character, or the position of an enum value.
external function pervasive ord (x : char) : int

% The character with this code.
external function pervasive chr (code : int) : char

% The next integer, character or enum value.
external function pervasive succ (x : int) : int

% The previous integer, character or enum value.
external function pervasive pred (x : int) : int

% The last subscript of an array, or the most characters that a string holds.
external function pervasive upper (x : array 1 .. * of int, optionalDimension : int) : int

% The first subscript of an array.
external function pervasive lower (x : array 1 .. * of int, optionalDimension : int) : int

% Whether the input has ended.
external function pervasive eof (optionalStream : int) : boolean

% An int as text.
external function pervasive intstr (i : int, optionalWidth, optionalBase : int) : string

% A nat as text.
external function pervasive natstr (n : nat, optionalWidth, optionalBase : int) : string

% The int that a string spells.
external function pervasive strint (s : string, optionalBase : int) : int

% The nat that a string spells.
external function pervasive strnat (s : string, optionalBase : int) : nat

% Whether a string spells an int.
external function pervasive strintok (s : string, optionalBase : int) : boolean

% Whether a string spells a nat.
external function pervasive strnatok (s : string, optionalBase : int) : boolean

% Where a variable lies in memory.
external function pervasive addr (x : int) : addressint

% The bytes that a variable or type takes.
external function pervasive sizeof (x : int) : int

% Whether no process waits on a condition.
external function pervasive empty (c : condition) : boolean

% The priority of this process.
external function pervasive getpriority : nat

% Changes the priority of this process.
external procedure pervasive setpriority (p : nat)

% Mathematical functions and constants.
module pervasive Math
    export E, PI, Distance, DistancePointLine, ~.* arccos, ~.* arccosd, ~.* arcsin, ~.* arcsind, ~.* arctan,
        ~.* arctand, ~.* cos, ~.* cosd, ~.* exp, ~.* ln, ~.* sign, ~.* sin, ~.* sind, ~.* sqrt, ~.* tan, ~.* tand

    % The base of natural logarithms.
    const E : real := 2.71828182845904523536
    % A circle's circumference over its diameter.
    const PI : real := 3.14159265358979323846
    % How far apart two points are.
    external function Distance (x1, y1, x2, y2 : real) : real
    % How far a point is from a line segment.
    external function DistancePointLine (px, py, x1, y1, x2, y2 : real) : real
    % The angle, in radians, with this cosine.
    external function arccos (r : real) : real
    % The angle, in degrees, with this cosine.
    external function arccosd (r : real) : real
    % The angle, in radians, with this sine.
    external function arcsin (r : real) : real
    % The angle, in degrees, with this sine.
    external function arcsind (r : real) : real
    % The angle, in radians, with this tangent.
    external function arctan (r : real) : real
    % The angle, in degrees, with this tangent.
    external function arctand (r : real) : real
    % The cosine of radians.
    external function cos (r : real) : real
    % The cosine of degrees.
    external function cosd (r : real) : real
    % e to this power.
    external function exp (r : real) : real
    % The natural logarithm.
    external function ln (r : real) : real
    % -1, 0 or 1, as the number is negative, zero or positive.
    external function sign (r : real) : -1 .. 1
    % The sine of radians.
    external function sin (r : real) : real
    % The sine of degrees.
    external function sind (r : real) : real
    % The square root.
    external function sqrt (r : real) : real
    % The tangent of radians.
    external function tan (r : real) : real
    % The tangent of degrees.
    external function tand (r : real) : real
end Math

% Strings.
module pervasive Str
    export ~.* index, ~.* length, ~.* repeat, Lower, Upper, Trim, Right, Left, StartsWith, EndsWith, Pad, Centre,
        GetToken, GetTokenComma, GetTokenWithSep, ReadLineFromCharArray, WriteLineToCharArray, WriteToCharArray,
        CharArrayCopy

    % Where a pattern first occurs, or 0.
    external function index (s, patt : string) : int
    % How many characters a string has.
    external function length (s : string) : int
    % So many copies, joined.
    external function repeat (s : string, i : int) : string
    % In small letters.
    external function Lower (s : string) : string
    % In capitals.
    external function Upper (s : string) : string
    % Without blanks at either end.
    external function Trim (s : string) : string
    % The last characters.
    external function Right (s : string, len : int) : string
    % The first characters.
    external function Left (s : string, len : int) : string
    % Whether the string begins with the other.
    external function StartsWith (str, searchStr : string) : boolean
    % Whether the string ends with the other.
    external function EndsWith (str, searchStr : string) : boolean
    % With spaces added up to a length.
    external function Pad (s : string, len : int) : string
    % In the middle of so many columns.
    external function Centre (s : string, len : int) : string
    % Takes the first word off a line.
    external function GetToken (var line : string) : string
    % Takes the text before the first comma off a line.
    external function GetTokenComma (var line : string) : string
    % Takes the text before a separator off a line.
    external function GetTokenWithSep (var line : string, sep : string) : string
    % Reads a line of a buffer, and moves the position on.
    external procedure ReadLineFromCharArray (chars : char (*), arraySize : int, var line : string,
        var arrayPos : int)
    % Puts a line and its break into a buffer.
    external procedure WriteLineToCharArray (chars : char (*), line : string, var arrayPos : int)
    % Puts text into a buffer.
    external procedure WriteToCharArray (chars : char (*), line : string, var arrayPos : int)
    % Copies characters between buffers.
    external procedure CharArrayCopy (srcChars : char (*), srcArrayPos : int, destChars : char (*),
        destArrayPos : int, numCharsToCopy : int)
end Str

% Conversions between numbers and strings.
module pervasive TypeConv
    export ~.* all

    % The same number as a real.
    external function intreal (i : int) : real
    % The same number as a real.
    external function natreal (n : nat) : real
    % The nearest integer; a half goes up.
    external function round (r : real) : int
    % Rounded down.
    external function floor (r : real) : int
    % Rounded up.
    external function ceil (r : real) : int
    % A real as text, at least so wide.
    external function realstr (r : real, width : int) : string
    % A real as text with an exponent.
    external function erealstr (r : real, width, fractionWidth, exponentWidth : int) : string
    % A real as text with so many decimals.
    external function frealstr (r : real, width, fractionWidth : int) : string
    % The real that a string spells.
    external function strreal (s : string) : real
    % Whether a string spells a real.
    external function strrealok (s : string) : boolean
end TypeConv

% The ranges of numbers.
module pervasive Limits
    export DefaultFW, DefaultEW, Radix, NumDigits, MinExp, MaxExp, GetExp, SetExp, Rreb, ~.* minint, ~.* maxint,
        ~.* minnat, ~.* maxnat

    % The decimals that `put` shows.
    const DefaultFW := 6
    % The digits that `put` gives an exponent.
    const DefaultEW := 2
    % The base of a real's exponent.
    const Radix := 2
    % The digits of a real, in that base.
    const NumDigits := 53
    % The lowest exponent.
    const MinExp := -1021
    % The highest exponent.
    const MaxExp := +1023
    % A real's exponent.
    external function GetExp (a : real) : int
    % A real with another exponent.
    external function SetExp (a : real, e : int) : real
    % The largest relative rounding error.
    external function Rreb : real
    % The lowest int.
    const minint := -2147483647
    % The highest int.
    const maxint := 2147483647
    % The lowest nat.
    const minnat := 0
    % The highest nat.
    const maxnat := 4294967294
end Limits

% Random numbers.
module pervasive Rand
    export all

    % A random integer between two, both included.
    external function Int (low, high : int) : int
    % The next real of one of ten sequences.
    external function Next (seq : 1 .. 10) : real
    % A random real from 0 to 1.
    external function Real : real
    % Starts the default sequence again.
    external procedure Reset
    % Seeds one of ten sequences.
    external procedure Seed (seed : int, seq : 1 .. 10)
    % Seeds the default sequence.
    external procedure Set (seed : int)
end Rand

% Dates, clocks and waiting.
module pervasive Time
    export all

    % The seconds since 1970 began.
    external function Sec : int
    % The date and time, as in "25 Dec 01 13:30:00".
    external function Date : string
    % Seconds since 1970 as a date.
    external function SecDate (turingTime : int) : string
    % A date as seconds since 1970.
    external function DateSec (dateTimeStr : string) : int
    % Splits a time into its fields.
    external procedure SecParts (turingTime : int, var year, month, day : int, var dayofweek, hour, minute,
        second : int)
    % The time with these fields.
    external function PartsSec (year, month, day, hour, minute, second : int) : int
    % The milliseconds since the program started.
    external function Elapsed : int
    % The milliseconds of processor time used.
    external function ElapsedCPU : int
    % Waits so many milliseconds.
    external procedure Delay (duration : int)
    % A time in a format of C's strftime.
    external function SecStr (turingTime : int, formatStr : string) : string
    % Waits until so long has passed since its last call.
    external procedure DelaySinceLast (delayTime : int)
end Time

% Processes.
module pervasive Concurrency
    export ~.* all

    % The simulated time, which `pause` moves on.
    external function simutime : nat
end Concurrency

% The outcome of the last predefined routine.
module pervasive Error
    export all

    % Stops the program with a message.
    external procedure Halt (errmsg : string)
    % Its error number.
    external function Last : int
    % Its error message.
    external function LastMsg : string
    % The name of its error constant.
    external function LastStr : string
    % The message of an error number.
    external function Msg (errno : int) : string
    % The name of an error number.
    external function Str (errno : int) : string
    % Records an error.
    external procedure Set (errno : int)
    % Records an error with a message.
    external procedure SetMsg (errno : int, errmsg : string)
    % Stops the program with an error.
    external procedure Abort (errno : int)
    % Stops the program with an error and a message.
    external procedure AbortMsg (errno : int, errmsg : string)
end Error

% Maps from strings to integers.
module pervasive IntHashMap
    export all

    % Makes an empty map.
    external function New () : int
    % Disposes of a map.
    external procedure Free (id : int)
    % Stores a value.
    external procedure Put (id : int, key : string, val : int)
    % Fetches a value, and says whether there was one.
    external function Get (id : int, key : string, var res : int) : int
    % Drops a key.
    external procedure Remove (id : int, key : string)
end IntHashMap

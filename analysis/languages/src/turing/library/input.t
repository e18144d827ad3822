% The keyboard.
module pervasive Input
    export ~.* getch, ~.* getchar, ~.* hasch, Pause, KeyDown, Flush

    % Waits for a key.
    external procedure getch (var ch : string(1))
    % Waits for a key, and gives it.
    external function getchar : char
    % Whether a key is waiting.
    external function hasch : boolean
    % Waits for any key.
    external procedure Pause
    % Tells which keys are held down.
    external procedure KeyDown (var keys : array char of boolean)
    % Drops the keys that are waiting.
    external procedure Flush
end Input

% The mouse.
module pervasive Mouse
    export all

    % Its place and buttons.
    external procedure Where (var x, y, buttonUpDown : int)
    % Whether a press or release is waiting.
    external function ButtonMoved (motionStr : string) : boolean
    % Waits for a press or release.
    external procedure ButtonWait (motionStr : string, var x, y : int, var btnNumber, buttonUpDown : int)
    % Chooses "singlebutton" or "multibutton".
    external procedure ButtonChoose (chooseStr : string)
    % Hides the pointer.
    external procedure Hide
    % Shows the pointer.
    external procedure Show
end Mouse

% Game controllers.
module pervasive Joystick
    export GetInfo, ~.* joystick1, ~.* joystick2, ~.* joyMax, ~.* joyMin, Read, Capabilities, GetDeadBand,
        SetDeadBand, PosRecord, CapsRecord, btn1, btn2, btn3, btn4, btn5, btn6, btn7, btn8, btn9, btn10, btn11,
        btn12, btn13, btn14, btn15, btn16, btn17, btn18, btn19, btn20, btn21, btn22, btn23, btn24, btn25, btn26,
        btn27, btn28, btn29, btn30, btn31, btn32, povBackward, povCentered, povForward, povLeft, povRight, capsHasZ,
        capsHasR, capsHasU, capsHasV, capsHasPOV, capsPOVdir, capsPOVcont

    % The state of a stick.
    type PosRecord : record
        xpos : nat
        ypos : nat
        zpos : nat
        rpos : nat
        upos : nat
        vpos : nat
        buttons : nat4
        buttonNum : nat
        POV : nat
    end record
    % The abilities of a stick.
    type CapsRecord : record
        caps : nat
        maxNumAxes : nat
        numAxes : nat
        maxNumButtons : nat
        numButtons : nat
        minX : nat
        maxX : nat
        minY : nat
        maxY : nat
        minZ : nat
        maxZ : nat
        minR : nat
        maxR : nat
        minU : nat
        maxU : nat
        minV : nat
        maxV : nat
    end record
    % A stick's position and first two buttons.
    external procedure GetInfo (jNum : int, var xpos : int, var ypos : int, var btn1pressed : boolean,
        var btn2pressed : boolean)
    const joystick1 : int := 0
    const joystick2 : int := 1
    const joyMax : int := 5000
    const joyMin : int := -5000
    % All that a stick reports.
    external procedure Read (joyNum : int, var info : PosRecord)
    % What a stick can report.
    external procedure Capabilities (joyNum : int, var info : CapsRecord)
    % The movement that is ignored.
    external function GetDeadBand : int
    % Sets the movement that is ignored.
    external procedure SetDeadBand (val : int)
    const btn1 : nat := 16#00000001
    const btn2 : nat := 16#00000002
    const btn3 : nat := 16#00000004
    const btn4 : nat := 16#00000008
    const btn5 : nat := 16#00000010
    const btn6 : nat := 16#00000020
    const btn7 : nat := 16#00000040
    const btn8 : nat := 16#00000080
    const btn9 : nat := 16#00000100
    const btn10 : nat := 16#00000200
    const btn11 : nat := 16#00000400
    const btn12 : nat := 16#00000800
    const btn13 : nat := 16#00001000
    const btn14 : nat := 16#00002000
    const btn15 : nat := 16#00004000
    const btn16 : nat := 16#00008000
    const btn17 : nat := 16#00010000
    const btn18 : nat := 16#00020000
    const btn19 : nat := 16#00040000
    const btn20 : nat := 16#00080000
    const btn21 : nat := 16#00100000
    const btn22 : nat := 16#00200000
    const btn23 : nat := 16#00400000
    const btn24 : nat := 16#00800000
    const btn25 : nat := 16#01000000
    const btn26 : nat := 16#02000000
    const btn27 : nat := 16#04000000
    const btn28 : nat := 16#08000000
    const btn29 : nat := 16#10000000
    const btn30 : nat := 16#20000000
    const btn31 : nat := 16#40000000
    const btn32 : nat := 16#80000000
    const povBackward : nat := 18000
    const povCentered : nat := 99999
    const povForward : nat := 0
    const povLeft : nat := 27000
    const povRight : nat := 9000
    const capsHasZ : nat := 16#0001
    const capsHasR : nat := 16#0002
    const capsHasU : nat := 16#0004
    const capsHasV : nat := 16#0008
    const capsHasPOV : nat := 16#0010
    const capsPOVdir : nat := 16#0020
    const capsPOVcont : nat := 16#0040
end Joystick

% Pictures.
module pervasive Pic
    export New, Free, Draw, FileNew, Width, Height, Save, ScreenLoad, ScreenLoadNoCache, ScreenSave, Mirror, Flip,
        Rotate, Scale, SetTransparentColor, SetTransparentColour, ~.* picCopy, ~.* picXor, ~.* picMerge,
        ~.* picUnderMerge, Blend, Blur, Frames, FileNewFrames, DrawFrames, DrawFramesBack, DrawSpecial,
        DrawSpecialBack, ~.* picWipeLeftToRight, ~.* picWipeRightToLeft, ~.* picWipeTopToBottom,
        ~.* picWipeBottomToTop, ~.* picWipeCentreToEdge, ~.* picWipeCenterToEdge, ~.* picWipeEdgeToCentre,
        ~.* picWipeEdgeToCenter, ~.* picWipeUpperLeftToLowerRight, ~.* picWipeLowerLeftToUpperRight,
        ~.* picWipeUpperRightToLowerLeft, ~.* picWipeLowerRightToUpperLeft, ~.* picWipeLeftToRightNoBar,
        ~.* picWipeRightToLeftNoBar, ~.* picWipeTopToBottomNoBar, ~.* picWipeBottomToTopNoBar,
        ~.* picWipeCentreToEdgeNoBar, ~.* picWipeCenterToEdgeNoBar, ~.* picWipeEdgeToCentreNoBar,
        ~.* picWipeEdgeToCenterNoBar, ~.* picWipeUpperLeftToLowerRightNoBar, ~.* picWipeLowerLeftToUpperRightNoBar,
        ~.* picWipeUpperRightToLowerLeftNoBar, ~.* picWipeLowerRightToUpperLeftNoBar, ~.* picGrowLeftToRight,
        ~.* picGrowRightToLeft, ~.* picGrowTopToBottom, ~.* picGrowBottomToTop, ~.* picGrowCentreToEdge,
        ~.* picGrowCenterToEdge, ~.* picGrowUpperLeftToLowerRight, ~.* picGrowLowerLeftToUpperRight,
        ~.* picGrowUpperRightToLowerLeft, ~.* picGrowLowerRightToUpperLeft, ~.* picGrowLeftToRightNoBar,
        ~.* picGrowRightToLeftNoBar, ~.* picGrowTopToBottomNoBar, ~.* picGrowBottomToTopNoBar,
        ~.* picGrowCentreToEdgeNoBar, ~.* picGrowCenterToEdgeNoBar, ~.* picGrowUpperLeftToLowerRightNoBar,
        ~.* picGrowLowerLeftToUpperRightNoBar, ~.* picGrowUpperRightToLowerLeftNoBar,
        ~.* picGrowLowerRightToUpperLeftNoBar, ~.* picSlideLeftToRight, ~.* picSlideRightToLeft,
        ~.* picSlideTopToBottom, ~.* picSlideBottomToTop, ~.* picSlideLeftToRightNoBar,
        ~.* picSlideRightToLeftNoBar, ~.* picSlideTopToBottomNoBar, ~.* picSlideBottomToTopNoBar, ~.* picFadeIn,
        ~.* picBlend

    % Copies a rectangle of the window.
    external function New (x1, y1, x2, y2 : int) : int
    % Disposes of a picture.
    external procedure Free (picId : int)
    % Draws a picture.
    external procedure Draw (picId, x, y, mode : int)
    % Loads a picture.
    external function FileNew (fileStr : string) : int
    % In pixels.
    external function Width (picId : int) : int
    % In pixels.
    external function Height (picId : int) : int
    % Writes a picture to a file.
    external procedure Save (picId : int, fileStr : string)
    % Draws a picture file.
    external procedure ScreenLoad (fileStr : string, x, y, mode : int)
    % Draws a picture file, reading it afresh.
    external procedure ScreenLoadNoCache (fileStr : string, x, y, mode : int)
    % Writes a rectangle of the window to a file.
    external procedure ScreenSave (x1, y1, x2, y2 : int, fileStr : string)
    % A copy with left and right swapped.
    external function Mirror (picID : int) : int
    % A copy turned upside down.
    external function Flip (picID : int) : int
    % A copy turned about a point.
    external function Rotate (picID, angle, xAxis, yAxis : int) : int
    % A copy of another size.
    external function Scale (picID, newWidth, newHeight : int) : int
    % Chooses the colour that `picMerge` leaves out.
    external procedure SetTransparentColor (picId, clr : int)
    % Chooses the colour that `picMerge` leaves out.
    external procedure SetTransparentColour (picId, clr : int)
    const picCopy := 0
    const picXor := 1
    const picMerge := 2
    const picUnderMerge := 3
    % A mixture of two pictures.
    external function Blend (picId1, picId2, percent : int) : int
    % A blurred copy.
    external function Blur (picId, blurFactor : int) : int
    % How many frames a GIF file has.
    external function Frames (fileStr : string) : int
    % Loads each frame of a GIF file.
    external procedure FileNewFrames (fileStr : string, var picIds : array 1 .. * of int, var delayTime : int)
    % Plays frames.
    external procedure DrawFrames (picIds : array 1 .. * of int, x, y, mode : int, numFrames,
        delayBetweenFrames : int, eraseAfter : boolean)
    % Plays frames while the program goes on.
    external procedure DrawFramesBack (picIds : array 1 .. * of int, x, y, mode : int, numFrames, delayTime : int,
        eraseAfter : boolean)
    % Brings a picture in with a transition.
    external procedure DrawSpecial (picId, x, y, mode, transition, duration : int)
    % The same, while the program goes on.
    external procedure DrawSpecialBack (picId, x, y, mode, transition, duration : int)
    const picWipeLeftToRight := 1
    const picWipeRightToLeft := 2
    const picWipeTopToBottom := 3
    const picWipeBottomToTop := 4
    const picWipeCentreToEdge := 5
    const picWipeCenterToEdge := 5
    const picWipeEdgeToCentre := 6
    const picWipeEdgeToCenter := 6
    const picWipeUpperLeftToLowerRight := 7
    const picWipeLowerLeftToUpperRight := 8
    const picWipeUpperRightToLowerLeft := 9
    const picWipeLowerRightToUpperLeft := 10
    const picWipeLeftToRightNoBar := 21
    const picWipeRightToLeftNoBar := 22
    const picWipeTopToBottomNoBar := 23
    const picWipeBottomToTopNoBar := 24
    const picWipeCentreToEdgeNoBar := 25
    const picWipeCenterToEdgeNoBar := 25
    const picWipeEdgeToCentreNoBar := 26
    const picWipeEdgeToCenterNoBar := 26
    const picWipeUpperLeftToLowerRightNoBar := 27
    const picWipeLowerLeftToUpperRightNoBar := 28
    const picWipeUpperRightToLowerLeftNoBar := 29
    const picWipeLowerRightToUpperLeftNoBar := 30
    const picGrowLeftToRight := 41
    const picGrowRightToLeft := 42
    const picGrowTopToBottom := 43
    const picGrowBottomToTop := 44
    const picGrowCentreToEdge := 45
    const picGrowCenterToEdge := 45
    const picGrowUpperLeftToLowerRight := 47
    const picGrowLowerLeftToUpperRight := 48
    const picGrowUpperRightToLowerLeft := 49
    const picGrowLowerRightToUpperLeft := 50
    const picGrowLeftToRightNoBar := 61
    const picGrowRightToLeftNoBar := 62
    const picGrowTopToBottomNoBar := 63
    const picGrowBottomToTopNoBar := 64
    const picGrowCentreToEdgeNoBar := 65
    const picGrowCenterToEdgeNoBar := 65
    const picGrowUpperLeftToLowerRightNoBar := 67
    const picGrowLowerLeftToUpperRightNoBar := 68
    const picGrowUpperRightToLowerLeftNoBar := 69
    const picGrowLowerRightToUpperLeftNoBar := 70
    const picSlideLeftToRight := 81
    const picSlideRightToLeft := 82
    const picSlideTopToBottom := 83
    const picSlideBottomToTop := 84
    const picSlideLeftToRightNoBar := 91
    const picSlideRightToLeftNoBar := 92
    const picSlideTopToBottomNoBar := 93
    const picSlideBottomToTopNoBar := 94
    const picFadeIn := 99
    const picBlend := 100
end Pic

% Pictures that move without harming what is behind them.
module pervasive Sprite
    export all

    % Makes a hidden sprite.
    external function New (picId : int) : int
    % Disposes of a sprite.
    external procedure Free (spriteId : int)
    % Shows a sprite.
    external procedure Show (spriteId : int)
    % Hides a sprite.
    external procedure Hide (spriteId : int)
    % Moves a sprite.
    external procedure SetPosition (picId : int, x, y : int, centered : boolean)
    % Decides which sprites it covers.
    external procedure SetHeight (spriteId : int, height : int)
    % Gives it another picture.
    external procedure ChangePic (spriteId : int, picId : int)
    % Changes its picture and moves it.
    external procedure Animate (spriteId : int, picId : int, x, y : int, centered : boolean)
    const backgroundHeight : int := 0
    % How often sprites are redrawn.
    external procedure SetFrameRate (frameRate : int)
end Sprite

% Sound.
module pervasive Music
    export all

    % Plays notes such as "4cde".
    external procedure Play (playStr : string)
    % Plays a file to its end.
    external procedure PlayFile (fileStr : string)
    % Stops the file that is playing.
    external procedure PlayFileStop
    % Plays a file over and over.
    external procedure PlayFileLoop (fileStr : string)
    % Starts a file, and returns at once.
    external procedure PlayFileReturn (fileStr : string)
    % Plays a tone.
    external procedure Sound (frequency, duration : int)
    % Stops the tone.
    external procedure SoundOff
    % Reads a file ahead of playing it.
    external procedure PreLoad (fileStr : string)
end Music

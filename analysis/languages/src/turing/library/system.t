% Facts about the display, the language and the machine.
module pervasive Config
    export Display, Lang, Machine, ~.* cdScreenHeight, ~.* cdScreenWidth, ~.* cdMaxNumColors, ~.* cdMaxNumColours,
        ~.* cdMaxPages, ~.* clLanguageVersion, ~.* clMaxNumDirStreams, ~.* clMaxNumStreams, ~.* clRelease,
        ~.* clMaxRunTimeArgs, ~.* cmFPU, ~.* cmOS, ~.* cmProcessor

    % A fact about the screen, by a `cd` code.
    external function Display (dispInfoCode : int) : int
    % A fact about the language, by a `cl` code.
    external function Lang (langInfoCode : int) : int
    % A fact about the computer, by a `cm` code.
    external function Machine (machInfoCode : int) : int
    const cdScreenHeight := 1000
    const cdScreenWidth := 1010
    const cdMaxNumColours := 1020
    const cdMaxPages := 1030
    const clLanguageVersion := 2001
    const clMaxNumDirStreams := 2003
    const clMaxNumStreams := 2002
    const clRelease := 2000
    const clMaxRunTimeArgs := 2004
    const cmFPU := 3001
    const cmOS := 3002
    const cmProcessor := 3000
    const cdMaxNumColors := cdMaxNumColours
end Config

% DES and triple DES.
module pervasive Cryptography
    export all

    % Chooses the DES key.
    external procedure DESSetKey (keyA, keyB : nat4)
    % Encrypts a buffer with DES.
    external procedure DESEncrypt (buffer : char (*), numChars : int)
    % Decrypts a buffer with DES.
    external procedure DESDecrypt (buffer : char (*), numChars : int)
    % Chooses two keys for triple DES.
    external procedure DES3Set2Key (key1A, key1B, key2A, key2B : nat4)
    % Chooses three keys for triple DES.
    external procedure DES3Set3Key (key1A, key1B, key2A, key2B, key3A, key3B : nat4)
    % Encrypts a buffer with triple DES.
    external procedure DES3Encrypt (buffer : char (*), numChars : int)
    % Decrypts a buffer with triple DES.
    external procedure DES3Decrypt (buffer : char (*), numChars : int)
end Cryptography

% Reserved.
module pervasive Dialog
end Dialog

% Folders.
module pervasive Dir
    export Change, Close, Create, Current, Delete, Exists, Get, GetLong, Open, ~.* attrDir, ~.* attrRead,
        ~.* attrWrite, ~.* attrExecute, ~.* attrHidden, ~.* attrSystem, ~.* attrVolume, ~.* attrArchive

    % Makes a folder the working one.
    external procedure Change (dirpath : string)
    % Ends a listing.
    external procedure Close (dirstream : int)
    % Makes a folder.
    external procedure Create (dirpath : string)
    % The working folder.
    external function Current : string
    % Removes an empty folder.
    external procedure Delete (dirpath : string)
    % Whether the path is a folder's.
    external function Exists (pathname : string) : boolean
    % The next name of a listing, or "".
    external function Get (dirstream : int) : string
    % The next entry of a listing, with its details.
    external procedure GetLong (dirstream : int, var filename : string, var size, attributes, filetime : int)
    % Starts a listing.
    external function Open (pathname : string) : int
    const attrDir : int := 16#1
    const attrRead : int := 16#2
    const attrWrite : int := 16#4
    const attrExecute : int := 16#8
    const attrHidden : int := 16#10
    const attrSystem : int := 16#20
    const attrVolume : int := 16#40
    const attrArchive : int := 16#80
end Dir

% Whole files.
module pervasive File
    export Copy, CreatePath, Delete, DiskFree, Exists, FullPath, Parent, Rename, SplitPath, Status, ~.* ootAttrDir,
        ~.* ootAttrRead, ~.* ootAttrWrite, ~.* ootAttrExecute, ~.* ootAttrHidden, ~.* ootAttrSystem,
        ~.* ootAttrVolume, ~.* ootAttrArchive, ~.* ootAttrOwnerRead, ~.* ootAttrOwnerWrite, ~.* ootAttrOwnerExecute,
        ~.* ootAttrGroupRead, ~.* ootAttrGroupWrite, ~.* ootAttrGroupExecute, ~.* ootAttrOtherRead,
        ~.* ootAttrOtherWrite, ~.* ootAttrOtherExecute

    % Copies a file.
    external procedure Copy (srcpathname, destpathname : string)
    % Joins a folder and a name.
    external function CreatePath (path, name : string) : string
    % Removes a file.
    external procedure Delete (pathname : string)
    % The bytes left on a path's disk.
    external function DiskFree (pathname : string) : int
    % Whether the path is a file's.
    external function Exists (path : string) : boolean
    % The path from the root.
    external function FullPath (pathname : string) : string
    % The folder that holds a path.
    external function Parent (pathname : string) : string
    % Renames or moves a file.
    external procedure Rename (pathname, newfilename : string)
    % Splits a path into its folder and name.
    external procedure SplitPath (pathname : string, var path, name : string)
    % A file's size, attributes and time.
    external procedure Status (pathname : string, var filesize, attributes, filetime : int)
    const ootAttrDir : int := 16#1
    const ootAttrRead : int := 16#2
    const ootAttrWrite : int := 16#4
    const ootAttrExecute : int := 16#8
    const ootAttrHidden : int := 16#10
    const ootAttrSystem : int := 16#20
    const ootAttrVolume : int := 16#40
    const ootAttrArchive : int := 16#80
    const ootAttrOwnerRead : int := 16#100
    const ootAttrOwnerWrite : int := 16#200
    const ootAttrOwnerExecute : int := 16#400
    const ootAttrGroupRead : int := 16#800
    const ootAttrGroupWrite : int := 16#1000
    const ootAttrGroupExecute : int := 16#2000
    const ootAttrOtherRead : int := 16#4000
    const ootAttrOtherWrite : int := 16#8000
    const ootAttrOtherExecute : int := 16#10000
end File

% Settings files of sections and properties.
module pervasive IniFile
    export all

    % Reads a settings file.
    external procedure Open (pathName : string)
    % A property's value, or else the default.
    external function GetStringDefault (sectionName, propertyName, default : string) : string
    % A property's value.
    external function GetString (sectionName, propertyName : string) : string
    % A property's value, or else the default.
    external function GetBooleanDefault (sectionName, propertyName : string, default : boolean) : boolean
    % A property's value.
    external function GetBoolean (sectionName, propertyName : string) : boolean
    % A property's value, or else the default.
    external function GetIntDefault (sectionName, propertyName : string, default : int) : int
    % A property's value.
    external function GetInt (sectionName, propertyName : string) : int
    % A property's value, or else the default.
    external function GetRealDefault (sectionName, propertyName : string, default : real) : real
    % A property's value.
    external function GetReal (sectionName, propertyName : string) : real
    % A property's list of values.
    external procedure GetStringArray (sectionName, propertyName : string, var numValues : int,
        var values : array 1 .. * of string)
    % A property's list of values.
    external procedure GetBooleanArray (sectionName, propertyName : string, var numValues : int,
        var values : array 1 .. * of boolean)
    % A property's list of values.
    external procedure GetIntArray (sectionName, propertyName : string, var numValues : int,
        var values : array 1 .. * of int)
    % A property's list of values.
    external procedure GetRealArray (sectionName, propertyName : string, var numValues : int,
        var values : array 1 .. * of real)
    % Removes a property.
    external procedure Delete (sectionName, propertyName : string)
    % Sets a property.
    external procedure SetString (sectionName, propertyName, propertyValue : string)
    % Sets a property.
    external procedure SetBoolean (sectionName, propertyName : string, propertyValue : boolean)
    % Sets a property.
    external procedure SetInt (sectionName, propertyName : string, propertyValue : int)
    % Sets a property.
    external procedure SetReal (sectionName, propertyName : string, propertyValue : real)
    % Sets a property to a list.
    external procedure SetStringArray (sectionName, propertyName : string, numValues : int,
        propertyValues : array 1 .. * of string)
    % Sets a property to a list.
    external procedure SetBooleanArray (sectionName, propertyName : string, numValues : int,
        propertyValues : array 1 .. * of boolean)
    % Sets a property to a list.
    external procedure SetIntArray (sectionName, propertyName : string, numValues : int,
        propertyValues : array 1 .. * of int)
    % Sets a property to a list.
    external procedure SetRealArray (sectionName, propertyName : string, numValues : int,
        propertyValues : array 1 .. * of real)
    % Whether changes wait for `Write`.
    external procedure SetBufferWrite (iniBufferWrite : boolean)
    % Saves the changes.
    external procedure Write
    % Starts listing the sections.
    external procedure StartSection
    % The next section.
    external function GetSection : string
    % Starts listing a section's properties.
    external procedure StartProperty (sectionName : string)
    % The next property.
    external function GetProperty : string
    % The kind of a property's value.
    external function GetType (sectionName, propertyName : string) : string
    const BAD_VALUE : int := -9999
end IniFile

% Network connections, which are streams.
module pervasive Net
    export all

    % Connects to a port, for text.
    external function OpenConnection (netAddr : string, port : int) : int
    % Connects to a port, for `read` and `write`.
    external function OpenConnectionBinary (netAddr : string, port : int) : int
    % Waits for a caller on a port.
    external function WaitForConnection (port : int, var netAddr : string) : int
    % Opens a web page for reading.
    external function OpenURLConnection (urlAddr : string) : int
    % Hangs up.
    external procedure CloseConnection (netId : int)
    % One of the `connection_` constants.
    external function ConnectionStatus (netId : int) : int
    % How much can be read without waiting.
    external function BytesAvailable (netId : int) : int
    % Whether a character has arrived.
    external function CharAvailable (netId : int) : boolean
    % Whether a whole line has arrived.
    external function LineAvailable (netId : int) : boolean
    % Whether a whole token has arrived.
    external function TokenAvailable (netId : int) : boolean
    % This machine's address.
    external function LocalAddress : string
    % This machine's name.
    external function LocalName : string
    % Looks a name up.
    external function HostAddressFromName (name : string) : string
    % Looks an address up.
    external function HostNameFromAddress (nad : string) : string
    % Forgets a cookie.
    external procedure DeleteCookie (url, name : string)
    % A cookie's value.
    external function GetCookie (url, name : string) : string
    % All cookies of a site.
    external procedure GetCookies (url : string, name : array 1 .. * of string, values : array 1 .. * of string)
    % How many cookies a site has.
    external function GetNumCookies (url : string) : int
    % Stores a cookie.
    external procedure SetCookie (url, name, value : string, expiryDate : int)
    const ipport_ftp := 21
    const ipport_telnet := 23
    const ipport_smtp := 25
    const ipport_time := 37
    const ipport_finger := 79
    const ipport_http := 80
    const ipport_pop3 := 110
    const ipport_ident := 113
    const ipport_nntp := 119
    const ipport_ntp := 123
    const ipport_exec := 512
    const ipport_login := 513
    const ipport_printer := 514
    const ipport_ntalk := 518
    const ipport_uucp := 540
    const ipport_user := 1024
    const connection_open := 0
    const connection_remote_closed := 1
    const connection_local_aborted := 2
    const connection_remote_aborted := 3
end Net

% The hardware ports of a PC.
module pervasive PC
    export all

    % Reads a byte from a port.
    external function InPort (address : int) : nat1
    % Reads a word from a port.
    external function InPortWord (address : int) : int
    % Writes a byte to a port.
    external procedure OutPort (address : int, value : int)
    % Writes a word to a port.
    external procedure OutPortWord (address : int, value : int)
    % Raises a processor interrupt.
    external procedure Interrupt (interrupt : int, var eax, ebx, ecx, edx, esi, edi, cflag : int)
    % Raises an interrupt, with segment registers.
    external procedure InterruptSegs (interrupt : int, var eax, ebx, ecx, edx, esi, edi : int, var cflag, ds, es, ss,
        cs : int)
    % Reads the parallel port.
    external function ParallelGet (port : int) : nat1
    % Writes the parallel port.
    external procedure ParallelPut (port : int, value : int)
    % Reads the serial port.
    external function SerialGet (port : int) : nat1
    % Whether the serial port has a character.
    external function SerialHasch (port : int) : boolean
    % Writes the serial port.
    external procedure SerialPut (port : int, value : int)
end PC

% Open streams.
module pervasive Stream
    export all

    % Writes out what every stream holds back.
    external procedure FlushAll
end Stream

% The operating system.
module pervasive Sys
    export all

    % Ends the program.
    external procedure Exit
    % This machine's name.
    external function GetComputerName : string
    % The user's name.
    external function GetUserName : string
    % An environment variable.
    external function GetEnv (symbol : string) : string
    % The number of this process.
    external function GetPid : int
    % Starts another program.
    external function Exec (str : string) : boolean
    % How many arguments the program has.
    external function Nargs : int
    % One of the program's arguments.
    external function FetchArg (i : int) : string
end Sys

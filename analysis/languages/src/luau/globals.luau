-- Luau's globals and standard library, written as Luau so that they are read like any script.

-- Any value, with no checks.
type any = any
-- Any value, to be narrowed before use.
type unknown = unknown
-- No value at all.
type never = never
-- `true` or `false`.
type boolean = boolean
-- A 64-bit floating-point number.
type number = number
-- A sequence of bytes.
type string = string
-- A coroutine.
type thread = thread
-- A block of memory of fixed size.
type buffer = buffer
-- Three floating-point numbers.
type vector = vector

-- A table that all scripts share.
_G = {}
-- The name of the language.
_VERSION = "Luau"
-- Raises an error if the value is `false` or `nil`, and otherwise returns it.
function assert<T>(value: T, message: string?): T end
-- The heap's size in kilobytes.
function collectgarbage(option: "count"): number end
-- Raises an error. `level` says which caller to blame.
function error(value: any, level: number?): never end
-- The heap's size in kilobytes.
function gcinfo(): number end
-- A function's table of globals. Deprecated.
function getfenv(target: any?): { [string]: any } end
-- A value's metatable, or its `__metatable` field if it has one.
function getmetatable(value: any): any end
-- Iterates from index 1 to the first `nil`.
function ipairs<V>(list: { V }) end
-- Compiles source text into a function, where the host allows that.
function loadstring(source: string, name: string?): (any, string?) end
-- An empty userdata.
function newproxy(withMetatable: boolean?): any end
-- The entry that follows a key, or the first.
function next<K, V>(t: { [K]: V }, key: K?): (K?, V) end
-- Iterates over all entries.
function pairs<K, V>(t: { [K]: V }) end
-- Calls a function, and returns whether it succeeded with its results or its error.
function pcall(f: any, ...: any): (boolean, ...any) end
-- Writes the values, with tabs between them.
function print(...: any) end
-- Compares without `__eq`.
function rawequal(a: any, b: any): boolean end
-- Reads an entry without `__index`.
function rawget(t: any, key: any): any end
-- The length without `__len`.
function rawlen(t: any): number end
-- Writes an entry without `__newindex`.
function rawset(t: any, key: any, value: any): any end
-- Loads a module once, and returns its exports.
function require(path: any): any end
-- The arguments from an index on, or with `"#"` their number.
function select(index: number | "#", ...: any): ...any end
-- Replaces a function's table of globals. Deprecated.
function setfenv(target: any, globals: { [string]: any }) end
-- Sets or removes a table's metatable.
function setmetatable<T>(t: T, metatable: any?): T end
-- The number that a string spells, or `nil`.
function tonumber(value: any, base: number?): number? end
-- A value as text, through `__tostring` if it has one.
function tostring(value: any): string end
-- The name of a value's basic type.
function type(value: any): string end
-- As `type`, but with the names that the host gives its userdata.
function typeof(value: any): string end
-- A list's elements as separate values.
function unpack<V>(list: { V }, first: number?, last: number?): ...V end
-- As `pcall`, and passes an error to the handler before the stack unwinds.
function xpcall(f: any, handler: any, ...: any): (boolean, ...any) end

-- Mathematical functions. Angles are in radians.
math = {}
-- The ratio of a circle's circumference to its diameter.
math.pi = 3.141592653589793
-- Infinity.
math.huge = 1 / 0
-- The absolute value.
function math.abs(x: number): number end
-- The arc cosine.
function math.acos(x: number): number end
-- The arc sine.
function math.asin(x: number): number end
-- The arc tangent.
function math.atan(x: number): number end
-- The angle of the point (x, y).
function math.atan2(y: number, x: number): number end
-- Rounds up.
function math.ceil(x: number): number end
-- The nearest number within the bounds.
function math.clamp(x: number, min: number, max: number): number end
-- The cosine.
function math.cos(x: number): number end
-- The hyperbolic cosine.
function math.cosh(x: number): number end
-- Radians as degrees.
function math.deg(radians: number): number end
-- e to the power of x.
function math.exp(x: number): number end
-- Rounds down.
function math.floor(x: number): number end
-- The remainder, with the sign of x.
function math.fmod(x: number, y: number): number end
-- The significand and the binary exponent.
function math.frexp(x: number): (number, number) end
-- Whether it is neither infinite nor NaN.
function math.isfinite(x: number): boolean end
-- Whether it is infinite.
function math.isinf(x: number): boolean end
-- Whether it is NaN.
function math.isnan(x: number): boolean end
-- x times a power of two.
function math.ldexp(x: number, exponent: number): number end
-- The point at fraction t of the way from a to b.
function math.lerp(a: number, b: number, t: number): number end
-- The logarithm, by default the natural one.
function math.log(x: number, base: number?): number end
-- The logarithm to base 10.
function math.log10(x: number): number end
-- Maps x linearly from one range to another.
function math.map(x: number, fromMin: number, fromMax: number, toMin: number, toMax: number): number end
-- The greatest argument.
function math.max(x: number, ...: number): number end
-- The least argument.
function math.min(x: number, ...: number): number end
-- The whole and the fractional part.
function math.modf(x: number): (number, number) end
-- Perlin noise, from -1 to 1.
function math.noise(x: number, y: number?, z: number?): number end
-- x to the power of y.
function math.pow(x: number, y: number): number end
-- Degrees as radians.
function math.rad(degrees: number): number end
-- A random fraction, or a random integer within the bounds.
function math.random(min: number?, max: number?): number end
-- Restarts the random sequence.
function math.randomseed(seed: number) end
-- Rounds to the nearest integer, halves away from zero.
function math.round(x: number): number end
-- -1, 0 or 1.
function math.sign(x: number): number end
-- The sine.
function math.sin(x: number): number end
-- The hyperbolic sine.
function math.sinh(x: number): number end
-- The square root.
function math.sqrt(x: number): number end
-- The tangent.
function math.tan(x: number): number end
-- The hyperbolic tangent.
function math.tanh(x: number): number end

-- Functions on strings. Positions count bytes from 1, or from the end if negative.
string = {}
-- The bytes in a range.
function string.byte(s: string, first: number?, last: number?): ...number end
-- The string of these bytes.
function string.char(...: number): string end
-- Where a pattern first matches, and its captures.
function string.find(s: string, pattern: string, start: number?, plain: boolean?): (number?, number?, ...string) end
-- Fills in the `%` fields of a format.
function string.format(format: string, ...: any): string end
-- Iterates over the matches of a pattern.
function string.gmatch(s: string, pattern: string) end
-- Replaces the matches of a pattern, and counts them.
function string.gsub(s: string, pattern: string, replacement: any, limit: number?): (string, number) end
-- The number of bytes.
function string.len(s: string): number end
-- With ASCII letters in lower case.
function string.lower(s: string): string end
-- The captures of a pattern's first match.
function string.match(s: string, pattern: string, start: number?): ...string end
-- Encodes values in binary.
function string.pack(format: string, ...: any): string end
-- How many bytes `string.pack` gives for a format.
function string.packsize(format: string): number end
-- The string repeated.
function string.rep(s: string, count: number): string end
-- The bytes in reverse order.
function string.reverse(s: string): string end
-- The parts between separators, by default commas.
function string.split(s: string, separator: string?): { string } end
-- The part between two positions, both included.
function string.sub(s: string, first: number?, last: number?): string end
-- Decodes what `string.pack` encoded.
function string.unpack(format: string, data: string, start: number?): ...any end
-- With ASCII letters in upper case.
function string.upper(s: string): string end

-- Functions on tables.
table = {}
-- Removes every entry and keeps the capacity.
function table.clear(t: any) end
-- A shallow copy that is not frozen.
function table.clone<T>(t: T): T end
-- The elements joined into one string.
function table.concat(list: { string | number }, separator: string?, first: number?, last: number?): string end
-- A list of this many equal elements.
function table.create<V>(count: number, value: V?): { V } end
-- The index of the first equal element.
function table.find<V>(list: { V }, value: V, start: number?): number? end
-- Calls a function for each entry. Deprecated.
function table.foreach(t: any, f: any) end
-- Calls a function for each element. Deprecated.
function table.foreachi(list: any, f: any) end
-- Makes a table read-only, and returns it.
function table.freeze<T>(t: T): T end
-- The length. Deprecated.
function table.getn(list: any): number end
-- Appends a value, or inserts it at an index.
function table.insert<V>(list: { V }, indexOrValue: any, value: V?) end
-- Whether a table is read-only.
function table.isfrozen(t: any): boolean end
-- The greatest numeric key.
function table.maxn(t: any): number end
-- Copies a range of elements.
function table.move<V>(source: { V }, first: number, last: number, to: number, target: { V }?): { V } end
-- The arguments as a list, with their number in `n`.
function table.pack<V>(...: V): { [number]: V, n: number } end
-- Takes out an element, by default the last.
function table.remove<V>(list: { V }, index: number?): V? end
-- Sorts in place.
function table.sort<V>(list: { V }, comesBefore: ((V, V) -> boolean)?) end
-- A list's elements as separate values.
function table.unpack<V>(list: { V }, first: number?, last: number?): ...V end

-- Functions that can pause and go on.
coroutine = {}
-- Ends a paused coroutine.
function coroutine.close(co: thread): (boolean, any) end
-- A coroutine that will run a function.
function coroutine.create(f: any): thread end
-- Whether the running code may pause.
function coroutine.isyieldable(): boolean end
-- Runs a coroutine until it pauses or ends.
function coroutine.resume(co: thread, ...: any): (boolean, ...any) end
-- The coroutine that is running.
function coroutine.running(): thread end
-- "running", "suspended", "normal" or "dead".
function coroutine.status(co: thread): string end
-- A function that resumes a new coroutine at each call.
function coroutine.wrap(f: any): (...any) -> ...any end
-- Pauses the running coroutine.
function coroutine.yield(...: any): ...any end

-- Operations on the bits of 32-bit integers.
bit32 = {}
-- Shifts right, keeping the sign.
function bit32.arshift(x: number, count: number): number end
-- The bits that are set in all.
function bit32.band(...: number): number end
-- Every bit flipped.
function bit32.bnot(x: number): number end
-- The bits that are set in any.
function bit32.bor(...: number): number end
-- Whether some bit is set in all.
function bit32.btest(...: number): boolean end
-- The bits that are set in an odd number of them.
function bit32.bxor(...: number): number end
-- The bytes in reverse order.
function bit32.byteswap(x: number): number end
-- The number of leading zero bits.
function bit32.countlz(x: number): number end
-- The number of trailing zero bits.
function bit32.countrz(x: number): number end
-- A field of bits.
function bit32.extract(x: number, position: number, width: number?): number end
-- Rotates left.
function bit32.lrotate(x: number, count: number): number end
-- Shifts left.
function bit32.lshift(x: number, count: number): number end
-- With a field of bits replaced.
function bit32.replace(x: number, value: number, position: number, width: number?): number end
-- Rotates right.
function bit32.rrotate(x: number, count: number): number end
-- Shifts right, filling with zeros.
function bit32.rshift(x: number, count: number): number end

-- Functions on UTF-8 text.
utf8 = {}
-- A pattern for one character.
utf8.charpattern = "[\0-\x7F\xC2-\xF4][\x80-\xBF]*"
-- The string of these code points.
function utf8.char(...: number): string end
-- The code points that start in a range of bytes.
function utf8.codepoint(s: string, first: number?, last: number?): ...number end
-- Iterates over positions and code points.
function utf8.codes(s: string) end
-- The number of characters, or `nil` and where the text is invalid.
function utf8.len(s: string, first: number?, last: number?): (number?, number?) end
-- The byte at which the n-th character starts.
function utf8.offset(s: string, n: number, start: number?): number? end

-- Dates and times.
os = {}
-- Seconds from some fixed moment, for measuring.
function os.clock(): number end
-- A time as text or as a table.
function os.date(format: string?, time: number?): any end
-- The seconds between two times.
function os.difftime(later: number, earlier: number): number end
-- A date, by default now, as seconds since 1970.
function os.time(date: any?): number end

-- The call stack.
debug = {}
-- Facts about a function or a level of the stack.
function debug.info(target: any, options: string): ...any end
-- The call stack as text.
function debug.traceback(message: string?, level: number?): string end

-- Blocks of memory. Offsets count bytes from 0.
buffer = {}
-- Copies bytes.
function buffer.copy(target: buffer, offset: number, source: buffer, sourceOffset: number?, count: number?) end
-- A buffer of zeros.
function buffer.create(size: number): buffer end
-- Sets a range of bytes to one value.
function buffer.fill(b: buffer, offset: number, value: number, count: number?) end
-- A buffer of a string's bytes.
function buffer.fromstring(s: string): buffer end
-- The size in bytes.
function buffer.len(b: buffer): number end
-- The bytes as a string.
function buffer.tostring(b: buffer): string end
-- Reads up to 32 bits.
function buffer.readbits(b: buffer, bitOffset: number, count: number): number end
-- Writes up to 32 bits.
function buffer.writebits(b: buffer, bitOffset: number, count: number, value: number) end
-- Reads bytes as a string.
function buffer.readstring(b: buffer, offset: number, count: number): string end
-- Writes a string's bytes.
function buffer.writestring(b: buffer, offset: number, value: string, count: number?) end
-- Reads a signed 8-bit integer.
function buffer.readi8(b: buffer, offset: number): number end
-- Writes a signed 8-bit integer.
function buffer.writei8(b: buffer, offset: number, value: number) end
-- Reads a signed 16-bit integer.
function buffer.readi16(b: buffer, offset: number): number end
-- Writes a signed 16-bit integer.
function buffer.writei16(b: buffer, offset: number, value: number) end
-- Reads a signed 32-bit integer.
function buffer.readi32(b: buffer, offset: number): number end
-- Writes a signed 32-bit integer.
function buffer.writei32(b: buffer, offset: number, value: number) end
-- Reads an unsigned 8-bit integer.
function buffer.readu8(b: buffer, offset: number): number end
-- Writes an unsigned 8-bit integer.
function buffer.writeu8(b: buffer, offset: number, value: number) end
-- Reads an unsigned 16-bit integer.
function buffer.readu16(b: buffer, offset: number): number end
-- Writes an unsigned 16-bit integer.
function buffer.writeu16(b: buffer, offset: number, value: number) end
-- Reads an unsigned 32-bit integer.
function buffer.readu32(b: buffer, offset: number): number end
-- Writes an unsigned 32-bit integer.
function buffer.writeu32(b: buffer, offset: number, value: number) end
-- Reads a 32-bit float.
function buffer.readf32(b: buffer, offset: number): number end
-- Writes a 32-bit float.
function buffer.writef32(b: buffer, offset: number, value: number) end
-- Reads a 64-bit float.
function buffer.readf64(b: buffer, offset: number): number end
-- Writes a 64-bit float.
function buffer.writef64(b: buffer, offset: number, value: number) end

-- Vectors of three numbers.
vector = {}
-- All components 0.
vector.zero = vector.create(0, 0, 0)
-- All components 1.
vector.one = vector.create(1, 1, 1)
-- Each component's absolute value.
function vector.abs(v: vector): vector end
-- The angle between two vectors.
function vector.angle(a: vector, b: vector, axis: vector?): number end
-- Each component rounded up.
function vector.ceil(v: vector): vector end
-- Each component within its bounds.
function vector.clamp(v: vector, min: vector, max: vector): vector end
-- A vector of these components.
function vector.create(x: number, y: number, z: number?): vector end
-- The cross product.
function vector.cross(a: vector, b: vector): vector end
-- The dot product.
function vector.dot(a: vector, b: vector): number end
-- Each component rounded down.
function vector.floor(v: vector): vector end
-- The point at fraction t of the way from a to b.
function vector.lerp(a: vector, b: vector, t: number): vector end
-- The length.
function vector.magnitude(v: vector): number end
-- The greatest of each component.
function vector.max(v: vector, ...: vector): vector end
-- The least of each component.
function vector.min(v: vector, ...: vector): vector end
-- The same direction with length 1.
function vector.normalize(v: vector): vector end
-- Each component's sign.
function vector.sign(v: vector): vector end

local kiln = require("./absent")
print(kiln)

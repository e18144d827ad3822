use strict;
print "ok";

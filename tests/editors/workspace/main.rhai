import "vault" as v;
import "later" as later;

print(v::secret());
print(v::open(6) + later::X);

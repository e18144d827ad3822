var heat := 1
put haet

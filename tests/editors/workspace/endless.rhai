print("looping");
loop {}

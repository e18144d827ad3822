private fn secret() { 3141 }
private fn hidden() { 0 }

/// Opens so many doors.
fn open(doors) { doors * 7 + hidden() }

var name : string
put "Name? " ..
get name
put "Hello, ", name

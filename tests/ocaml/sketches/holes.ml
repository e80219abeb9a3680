type entry = { month : int; flag : bool }

let entry () = { month = Err; flag = bool_gen () }

let[@assert] entry =
  let _ = (true : [%v: unit]) [@over] in
  (1 <= v.month && v.month <= 12 : [%v: entry]) [@under]

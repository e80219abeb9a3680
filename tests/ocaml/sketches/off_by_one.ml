let hour () = int_range_inc 0 22

let[@assert] hour =
  let _ = (true : [%v: unit]) [@over] in
  (0 <= v && v < 24 : [%v: int]) [@under]

(* expect: complete *)
let die () = int_range_inc 1 6

let[@assert] die =
  let _ = (true : [%v: unit]) [@over] in
  (1 <= v && v <= 6 : [%v: int]) [@under]

let[@assert] die =
  let _ = (true : [%v: unit]) [@over] in
  (1 <= v && v <= 6 : [%v: int]) [@over]

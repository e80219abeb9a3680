(* expect: incomplete, v = 6 *)
let die () = int_range_inex 1 6

let[@assert] die =
  let _ = (true : [%v: unit]) [@over] in
  (1 <= v && v <= 6 : [%v: int]) [@under]

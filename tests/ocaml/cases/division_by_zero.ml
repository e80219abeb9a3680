(* expect: incomplete, v = 0 *)
let divisor () =
  let d = int_range_inc 0 3 in
  let _ = 12 / d in
  d

let[@assert] divisor =
  let _ = (true : [%v: unit]) [@over] in
  (0 <= v && v <= 3 : [%v: int]) [@under]

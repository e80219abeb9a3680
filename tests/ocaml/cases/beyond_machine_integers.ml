(* expect: incomplete, v = 4611686018427387904 *)
let natural () = int_range_inc 0 4611686018427387903

let[@assert] natural =
  let _ = (true : [%v: unit]) [@over] in
  (v >= 0 : [%v: int]) [@under]

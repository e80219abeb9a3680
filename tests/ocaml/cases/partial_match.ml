(* expect: incomplete, v = true *)
let flag () = match int_range_inc 0 1 with 0 -> false | 2 -> true

let[@assert] flag =
  let _ = (true : [%v: unit]) [@over] in
  (true : [%v: bool]) [@under]

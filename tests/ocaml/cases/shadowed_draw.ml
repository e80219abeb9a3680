(* expect: incomplete, v = false *)
let bool_gen () = true
let coin () = bool_gen ()

let[@assert] coin =
  let _ = (true : [%v: unit]) [@over] in
  (true : [%v: bool]) [@under]

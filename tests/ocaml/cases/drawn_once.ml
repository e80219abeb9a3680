(* expect: incomplete, v = (false, true) *)
let twice x = (x, x)
let coins () = twice (bool_gen ())

let[@assert] coins =
  let _ = (true : [%v: unit]) [@over] in
  (snd v : [%v: bool * bool]) [@under]

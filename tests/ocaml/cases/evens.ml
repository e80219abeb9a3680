(* expect: complete *)
let even () = 2 * int_gen ()

let[@assert] even =
  let _ = (true : [%v: unit]) [@over] in
  (fun (half [@exists]) -> v = half + half : [%v: int]) [@under]

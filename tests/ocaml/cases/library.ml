(* expect: complete, trusting word *)
val word : int -> int list

let[@library] word =
  let size = (v >= 0 : [%v: int]) [@over] in
  (len v size : [%v: int list]) [@under]

let longer_word size = int_gen () :: word size

let[@assert] longer_word =
  let size = (v >= 0 : [%v: int]) [@over] in
  (len v (size + 1) : [%v: int list]) [@under]

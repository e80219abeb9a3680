let first (l : int list) : int = Err

let[@assert] first =
  let l = (true : [%v: int list]) [@over] in
  (hd l v : [%v: int]) [@under]

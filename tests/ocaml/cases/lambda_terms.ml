(* expect: complete *)
let abstraction gamma from result =
  Stlc_abs (from, gen_term_no_app (Stlc_tyctx_cons (from, gamma)) result)

let[@assert] abstraction =
  let gamma = (true : [%v: stlc_tyctx]) [@over] in
  let from = (true : [%v: stlc_ty]) [@over] in
  let result = (true : [%v: stlc_ty]) [@over] in
  (is_abs v && num_app v 0 && typing gamma v (Stlc_ty_arr (from, result))
    : [%v: stlc_term])
    [@under]

(* Turns a file that Gamut checks into plain OCaml.

   It drops what only the checker reads, and gives [Err], [Exn] and the paper's
   names for OCaml's own constructors their meaning, unless the file declares
   constructors of those names. *)

open Parsetree

let checker_only = [ "assert"; "library"; "axiom"; "logic" ]

let aliases =
  [ ("Nil", "[]"); ("Cons", "::"); ("True", "true"); ("False", "false"); ("TT", "()") ]

let is_for_checker item =
  let marked binding =
    List.exists (fun a -> List.mem a.attr_name.txt checker_only) binding.pvb_attributes
  in
  match item.pstr_desc with
  | Pstr_value (_, bindings) -> List.exists marked bindings
  | Pstr_primitive { pval_prim = []; _ } -> true
  | _ -> false

let mapper _arguments =
  let default = Ast_mapper.default_mapper in
  let declared = Hashtbl.create 16 in
  let builtin (name : Longident.t Location.loc) =
    match name.txt with
    | Lident text when not (Hashtbl.mem declared text) -> text
    | _ -> ""
  in
  let unalias (name : Longident.t Location.loc) =
    match List.assoc_opt (builtin name) aliases with
    | Some text -> { name with txt = Longident.Lident text }
    | None -> name
  in
  let discard loc =
    let open Ast_helper in
    let name text = Location.mkloc (Longident.Lident text) loc in
    Exp.apply ~loc
      (Exp.ident (name "raise"))
      [ (Nolabel, Exp.construct (name "Discard") None) ]
  in
  let expr self e =
    match e.pexp_desc with
    | Pexp_construct (name, None) when List.mem (builtin name) [ "Err"; "Exn" ] ->
        discard e.pexp_loc
    | Pexp_construct (name, fields) ->
        default.expr self { e with pexp_desc = Pexp_construct (unalias name, fields) }
    | _ -> default.expr self e
  in
  let pat self p =
    match p.ppat_desc with
    | Ppat_construct (name, fields) ->
        default.pat self { p with ppat_desc = Ppat_construct (unalias name, fields) }
    | _ -> default.pat self p
  in
  let constructor_declaration self declaration =
    Hashtbl.replace declared declaration.pcd_name.txt ();
    default.constructor_declaration self declaration
  in
  let structure self items =
    default.structure self (List.filter (fun item -> not (is_for_checker item)) items)
  in
  { default with expr; pat; constructor_declaration; structure }

let () = Ast_mapper.run_main mapper

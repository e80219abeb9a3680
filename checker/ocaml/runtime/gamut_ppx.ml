(* Turns a file that has a coverage type into plain OCaml, and leaves any other
   file alone.

   It opens [Gamut] and drops what only the checker reads. It gives [Err], [Exn]
   and the paper's names for OCaml's own constructors their meaning, unless the
   file declares constructors of those names. *)

open Parsetree
open Ast_helper

let aliases =
  [
    ("Nil", "[]");
    ("Cons", "::");
    ("True", "true");
    ("False", "false");
    ("TT", "()");
  ]

let is_marked names item =
  let has_name attribute = List.mem attribute.attr_name.txt names in
  match item.pstr_desc with
  | Pstr_value (_, bindings) ->
      List.exists (fun b -> List.exists has_name b.pvb_attributes) bindings
  | Pstr_attribute attribute -> has_name attribute
  | _ -> false

let is_for_checker item =
  match item.pstr_desc with
  | Pstr_primitive { pval_prim = []; _ } -> true
  | _ -> is_marked [ "assert"; "library"; "axiom"; "logic" ] item

(* [discard] is the name of the function that [Err] calls. *)
let constructors discard =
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
  let expr self e =
    match e.pexp_desc with
    | Pexp_construct (name, None) when List.mem (builtin name) [ "Err"; "Exn" ]
      ->
        let unit = Exp.construct { name with txt = Lident "()" } None in
        Exp.apply ~loc:e.pexp_loc
          (Exp.ident { name with txt = discard })
          [ (Nolabel, unit) ]
    | Pexp_construct (name, fields) ->
        default.expr self
          { e with pexp_desc = Pexp_construct (unalias name, fields) }
    | _ -> default.expr self e
  in
  let pat self p =
    match p.ppat_desc with
    | Ppat_construct (name, fields) ->
        default.pat self
          { p with ppat_desc = Ppat_construct (unalias name, fields) }
    | _ -> default.pat self p
  in
  let constructor_declaration self declaration =
    Hashtbl.replace declared declaration.pcd_name.txt ();
    default.constructor_declaration self declaration
  in
  { default with expr; pat; constructor_declaration }

let rewrite discard items =
  let mapper = constructors discard in
  mapper.structure mapper (List.filter (fun i -> not (is_for_checker i)) items)

let structure _ items =
  let gamut = Longident.Lident "Gamut" in
  if List.exists (is_marked [ "gamut.runtime" ]) items then
    rewrite (Lident "discard") items
  else if List.exists (is_marked [ "assert"; "library" ]) items then
    Str.open_ (Opn.mk ~override:Override (Mod.ident (Location.mknoloc gamut)))
    :: rewrite (Ldot (gamut, "discard")) items
  else items

let () =
  Ast_mapper.run_main (fun _ -> { Ast_mapper.default_mapper with structure })

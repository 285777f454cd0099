module Spellings = Hashtbl.Make (struct
  type t = int list * Constr.t

  let equal (a, x) (b, y) = a = b && Constr.equal x y
  let hash (within, term) = Hashtbl.hash within + Compat.hash_term term
end)

type 'a entry = { term : EConstr.t; fingerprint : int Lazy.t; full : int Lazy.t; evars : Evar.Set.t; value : 'a }

type 'a t = {
  env : Environ.env;
  snapshots : Snapshots.t;
  spellings : 'a Spellings.t;
  entries : (int list, 'a entry list) Hashtbl.t;
}

type 'a outcome = Seen of 'a | Respelled of 'a | Made of 'a

(** Among so many terms that begin alike, such as the parts of one long sum, it pays to look at each to its end. *)
let crowd = 8

let make env snapshots = { env; snapshots; spellings = Spellings.create 16; entries = Hashtbl.create 16 }

let intern t ?(may_convert = fun _ -> true) ~within term make =
  let spelling = (within, EConstr.Unsafe.to_constr term) in
  match Spellings.find_opt t.spellings spelling with
  | Some value -> Seen value
  | None -> (
      let sigma = Snapshots.sigma t.snapshots in
      let fingerprint = lazy (Reduce.fingerprint t.env sigma term) in
      let full = lazy (Reduce.fingerprint ~depth:max_int t.env sigma term) in
      let agree a b = Lazy.force a = Lazy.force b || Lazy.force a = 0 || Lazy.force b = 0 in
      (* An entry whose evars are filled in this state says nothing about the other states. *)
      let is_alike entry =
        Evar.Set.for_all (Evd.is_undefined sigma) entry.evars
        && may_convert entry.term && agree fingerprint entry.fingerprint
      in
      let entries = Option.default [] (Hashtbl.find_opt t.entries within) in
      let alike = List.filter is_alike entries in
      let is_few = List.compare_length_with alike crowd <= 0 in
      let matches entry = (is_few || agree full entry.full) && Snapshots.convertible t.snapshots entry.term term in
      match List.find_opt matches alike with
      | Some { value; _ } ->
          Spellings.add t.spellings spelling value;
          Respelled value
      | None ->
          let value = make () in
          Spellings.add t.spellings spelling value;
          Hashtbl.replace t.entries within
            ({ term; fingerprint; full; evars = Evarutil.undefined_evars_of_term sigma term; value } :: entries);
          Made value)

let find t ~within term make =
  match intern t ~within term make with Seen value | Respelled value | Made value -> value

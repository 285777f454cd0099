open EConstr

let contents (setting : Shape.setting) sigma typ =
  match if isProd sigma typ then [] else Roles.references Truncation with
  | [] -> None
  | formers -> (
      let is_truncation typ =
        match Operation.reference_at_head sigma typ with
        | Some head -> isApp sigma typ && List.exists (Names.GlobRef.CanOrd.equal head) formers
        | None -> false
      in
      let unfoldings () = Reduce.until is_truncation setting.env sigma typ in
      match if is_truncation typ then Some typ else List.find_opt is_truncation (unfoldings ()) with
      | Some typ -> Some (CArray.last (snd (Compat.decompose_app sigma typ)))
      | None -> None)

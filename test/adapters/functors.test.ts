import { it } from "node:test";
import { accepts } from "../support/coq";
import { CORE, declaration, FIELDS, RECORD } from "./own";

const CATEGORY = `${CORE}${RECORD}${declaration(FIELDS)}`;
const holds = (text: string) => accepts(CATEGORY + text, { flags: [] });

const DATA = `Record Data (C : Cat) := { on : C -> C; map a b : arr C a b -> arr C (on a) (on b) }.
Definition keeps_id C (F : Data C) := forall a, map C F a a (id C a) = id C _.
Definition keeps_comp C (F : Data C) :=
  forall a b c f g, map C F a c (comp C a b c f g) = comp C _ _ _ (map C F a b f) (map C F b c g).
`;
const lawful = (name: string) =>
  `Record ${name} C := { ${name}_data :> Data C; ${name}_id : keeps_id C ${name}_data; ${name}_comp : keeps_comp C ${name}_data }.\n`;
const declared = (name: string) =>
  `Diagram Functor (map := map) (identity := ${name}_id) (composition := ${name}_comp).\n`;
const usesLaws = (type: string) => `Goal forall C (F : ${type} C) a b f g h, comp C a a b f g = h ->
  comp C _ _ _ (map C F a a f) (comp C _ _ _ (map C F a a (id C a)) (map C F a b g)) = map C F a b h.
Proof. intros. diagram solve. Qed.\n`;

it("finds a functor's laws on a structure that the user's only coerces to", () =>
  holds(`${DATA}${lawful("Fun")}${declared("Fun")}
    Record Mine C := { data :> Data C; laws : keeps_id C data /\\ keeps_comp C data }.
    Definition as_functor C (F : Mine C) : Fun C := Build_Fun C F (proj1 (laws C F)) (proj2 (laws C F)).
    Coercion as_functor : Mine >-> Fun.
    ${usesLaws("Mine")}`));

it("tries each declaration of one map", () =>
  holds(DATA + lawful("One") + lawful("Two") + declared("One") + declared("Two") + usesLaws("One") + usesLaws("Two")));

it("takes a map with a parameter after its objects", () =>
  holds(`Record Tensor (C : Cat) := {
      times : C -> C -> C;
      whisker a b (x : C) : arr C a b -> arr C (times a x) (times b x);
      whisker_id a x : whisker a a x (id C a) = id C _;
      whisker_comp a b c x f g : whisker a c x (comp C a b c f g) = comp C _ _ _ (whisker a b x f) (whisker b c x g) }.
    Diagram Functor (map := whisker) (identity := whisker_id) (composition := whisker_comp).
    Goal forall C (T : Tensor C) a b x f g, comp C a b a f g = id C a ->
      comp C _ _ _ (whisker C T a b x f) (whisker C T b a x g) = id C _.
    Proof. intros. diagram solve. Qed.`));

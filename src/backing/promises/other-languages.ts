/**
 * The commonest words of tasks in Russian, French, Spanish and Portuguese, which put a verb before
 * its object as English does.
 */
import { anyOf, sequence } from "../../text/regex.js";

export const MAKES_ABROAD = anyOf([
  /создать|добавить|реализовать|определить|написать/,
  /créer|ajouter|implémenter|définir|écrire/,
  /crear|añadir|agregar|implementar|definir|escribir/,
  /criar|adicionar|escrever/,
]);
export const CHANGES_ABROAD = anyOf([
  /обновить|изменить|расширить|исправить/,
  /modifier|mettre à jour|actualizar|atualizar|modificar/,
]);
export const REMOVES_ABROAD = /удалить|supprimer|eliminar|remover/;

const PREPOSITION = anyOf([
  /в|во|для|на|из|с|со|к|по|через|при|от|под|вместо|как/,
  /dans|pour|avec|sur|de|du|en|para|con|em|com|do|da/,
]);
export const LEAVES_OBJECT_ABROAD = sequence([/(?:^| )/, PREPOSITION, /(?= |$)/]);
export const PLACES_WORK_ABROAD = / (?:в|dans|en|em) $/;
export const BORROWS_ABROAD = /через|из|от|вызов|использовать|utiliser|usando|usar|mediante/;
export const NOT_PROMISED_ABROAD = sequence([
  /(?:^|[ (])/,
  /не|без|или|вместо|например|аналогично|sans|ou|sin|sem|não/,
  /(?=[ ,]|$)/,
]);

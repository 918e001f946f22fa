/**
 * The commonest words of tasks in Russian, French, Spanish, Portuguese and Chinese, which put a
 * verb before its object as English does.
 */
import { anyOf, sequence } from "../../text/regex.js";

export const MAKES_ABROAD = anyOf([
  /создать|добавить|реализовать|определить|написать/,
  /créer|ajouter|implémenter|définir|écrire/,
  /crear|añadir|agregar|implementar|definir|escribir/,
  /criar|adicionar|escrever/,
  /创建|新建|新增|添加|实现|定义|编写/,
]);
export const CHANGES_ABROAD = anyOf([
  /обновить|изменить|расширить|исправить/,
  /modifier|mettre à jour|actualizar|atualizar|modificar/,
  /更新|修改|重写|重构/,
]);
export const REMOVES_ABROAD = /удалить|supprimer|eliminar|remover|删除|移除|削除|除去/;
/** Method, function, class, interface and field, in Japanese and Chinese. */
export const KIND_NEXT_ABROAD =
  /^ ?(?:メソッド|関数|クラス|インター?フェース|方法|函数|类|接口|字段)/;

const PREPOSITION = anyOf([
  /в|во|для|на|из|с|со|к|по|через|при|от|под|вместо|как/,
  /dans|pour|avec|sur|de|du|en|para|con|em|com|do|da/,
]);
export const LEAVES_OBJECT_ABROAD = sequence([/(?:^| )/, PREPOSITION, /(?= |$)/]);
export const PLACES_WORK_ABROAD = / (?:в|dans|en|em) $/;
export const BORROWS_ABROAD = /через|из|от|вызов|использовать|utiliser|usando|usar|mediante/;
export const IF_NEEDED_ABROAD = anyOf([
  /если нужно|при необходимости|si besoin|si nécessaire/,
  /si es necesario|si hace falta|se necessário/,
  /如需|如有需要|必要に応じて|必要なら/,
]);
export const NOT_PROMISED_ABROAD = sequence([
  /(?:^|[ (])/,
  /не|без|или|вместо|например|аналогично|sans|ou|sin|sem|não/,
  /(?=[ ,]|$)/,
]);

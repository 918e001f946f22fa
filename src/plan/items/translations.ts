import { either, LETTER } from "../../text/regex.js";

/**
 * How other languages say that checks pass, by the English for it. No negation is listed, so "the
 * tests do not pass" keeps a word that is not understood, and is left to a person.
 */
const SPACED: Record<string, string> = {
  passes:
    "проходит, проходят, пройдены, выполняется, зелёный, зеленый, зелёные, зеленые, успешно, " +
    "läuft durch, laufen durch, läuft, laufen, besteht, bestehen, bestanden, grün, erfolgreich, " +
    "успешна, успешен, успешны, " +
    "fehlerfrei, passa, passam, passando, passano, pasa, pasan, passe, passent, réussit, " +
    "réussissent, verde, verdes, vert, verts, przechodzi, przechodzą, slaagt, slagen, 통과, 성공",
  all: "все, alle, todos os, todos los, todas las, tous les, tutti i, wszystkie, 모든, 전체",
  existing: "существующие, bestehenden, existentes, existants, 기존",
  tests: "тесты, os testes, testes, las pruebas, pruebas, los tests, les tests, testy, 테스트",
  lint: "линтер, линт, 린트",
  build: "сборка, 빌드",
  run: "запустить, выполнить, ausführen, ejecutar, executar, rodar, exécuter, lancer, 실행",
  is: "ist, sind, está, est",
  and: "и, und, et",
  confirm: "убедиться",
  that: "что",
  clean: "чист",
  "and then": "затем, dann, puis, luego, depois",
  "without errors": "без ошибок, ohne fehler, sin errores, sem erros, sans erreur, sans erreurs",
};

/** The same, in scripts that put no spaces between words. */
const UNSPACED: Record<string, string> = {
  passes: "通过, 通過, 成功, が通る, が成功する, がパスする, 通る, パスする",
  all: "全部, 所有, すべての, 全ての, すべて",
  existing: "现有, 既存の",
  tests: "单元测试, 测试, 測試, テスト",
  typecheck: "类型检查, 型チェック",
  build: "编译, 构建, ビルド",
  run: "运行, 执行, を実行",
  confirm: "并确认, 确认, こと, を確認, を確認する",
  code: "代码",
  check: "检查",
  and: "和",
  "no errors": "无错误, 零错误",
  "no type errors": "无类型错误, 零类型错误",
};

const ENGLISH = new Map([...listPhrases(SPACED), ...listPhrases(UNSPACED)]);
const WHOLE_WORDS = `(?<!${LETTER}|-)${patternOf(SPACED)}(?!${LETTER}|-)`;
const PHRASE = new RegExp(either(WHOLE_WORDS, patternOf(UNSPACED)), "g");

/** The text in lower case, with English for the words that we know of other languages. */
export function inEnglish(text: string): string {
  const translated = text.toLowerCase().replace(PHRASE, (phrase) => ` ${ENGLISH.get(phrase)} `);
  return translated.replace(/ {2,}/g, " ");
}

function listPhrases(table: Record<string, string>): [phrase: string, english: string][] {
  return Object.entries(table).flatMap(([english, phrases]) =>
    phrases.split(", ").map((phrase): [string, string] => [phrase, english]),
  );
}

/** Longest first, so that a phrase is not read as its first word. */
function patternOf(table: Record<string, string>): string {
  const phrases = listPhrases(table).map(([phrase]) => phrase);
  return either(...phrases.sort((a, b) => b.length - a.length));
}

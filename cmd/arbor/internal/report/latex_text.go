package report

import (
	"cmp"
	"fmt"
	"hash/crc32"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// mathSymbols has the characters of the ledger's formulas.
var mathSymbols = map[rune]string{
	'α': `\alpha `, 'β': `\beta `, 'γ': `\gamma `, 'δ': `\delta `, 'ε': `\varepsilon `, 'θ': `\theta `, 'κ': `\kappa `,
	'λ': `\lambda `, 'ρ': `\rho `, 'σ': `\sigma `, 'Λ': `\Lambda `, 'Π': `\Pi `, 'Φ': `\Phi `, 'ℓ': `\ell `,
	'Σ': `\sum `, '∫': `\int `, '√': `\surd `, '⌈': `\lceil `, '⌉': `\rceil `, '⌊': `\lfloor `, '⌋': `\rfloor `,
	'²': `^2`, '³': `^3`, '₀': `_0`, '₂': `_2`, '′': `'`, '∗': `^*`, '*': `^*`, '|': `|`, '{': `\{`, '}': `\}`,
}

// mathOperators bind the spaces around them into a formula.
var mathOperators = map[rune]string{
	'=': `=`, '<': `<`, '>': `>`, '+': `+`, '−': `-`, '·': `\cdot `, '±': `\pm `, '≤': `\le `, '≥': `\ge `, '≠': `\ne `,
	'∩': `\cap `, '∪': `\cup `, '←': `\gets `,
}

// An atom is a piece of a sentence, as LaTeX.
type atom struct {
	tex  string
	mode atomMode
}

type atomMode int

const (
	inText atomMode = iota
	inEither
	inMath
	operator
)

var (
	// codeAtom matches a command, a flag, the id of a claim, the name of a theorem in Coq, or a path.
	codeAtom = regexp.MustCompile(
		`^(?:arbor (?:gen )?[a-z]|--[a-z]|(?:lemma|theorem)\d|[a-z]{4,}[_/][a-z]{2})(?:[\w./-]*\w)?`)

	wordAtom   = regexp.MustCompile(`^(?:'s\b|[A-Za-z][A-Za-z0-9]*)`)
	numberAtom = regexp.MustCompile(`^([0-9]+(?:\.[0-9]+)?)(?:e(-?[0-9]+))?`)
	schedule   = regexp.MustCompile(`^S[123]$`)
	article    = regexp.MustCompile(`^(?:[aA] [A-Za-z0-9]|I )`)
)

var codeMarks = strings.NewReplacer("_", `{\char95}`, "--", "-{}-")

// latexSentence sets a sentence in the ledger's notation. What stands in Go's double quotes is a
// name. A name or a number may be broken if it is wider than room, in characters.
func latexSentence(text string, room int) string {
	var out, formula strings.Builder
	isFormula := false
	flush := func() {
		if isFormula {
			out.WriteString("$" + strings.TrimSpace(formula.String()) + "$")
		} else {
			out.WriteString(formula.String())
		}
		formula.Reset()
		isFormula = false
	}
	all := atoms(text, room)
	for k, a := range all {
		if a.tex == " " && (joins(all, k-1) || joins(all, k+1)) {
			continue
		}
		if a.mode == inText {
			flush()
			out.WriteString(a.tex)
		} else {
			formula.WriteString(a.tex)
			isFormula = isFormula || a.mode >= inMath
		}
	}
	flush()
	return out.String()
}

// joins reports whether atom k is an operator with no word on either side of it.
func joins(all []atom, k int) bool {
	isTerm := func(step int) bool {
		next := k + step
		if 0 <= next && next < len(all) && all[next].tex == " " {
			next += step
		}
		return 0 <= next && next < len(all) && all[next].mode != inText
	}
	return 0 <= k && k < len(all) && all[k].mode == operator && isTerm(-1) && isTerm(1)
}

func atoms(text string, room int) (all []atom) {
	for text != "" {
		var a atom
		a, text = cutAtom(text, room)
		// A power of ten must not come apart below a stroke, nor under an exponent.
		divides := len(all) > 0 && all[len(all)-1].tex == "/"
		if strings.Contains(a.tex, `\times`) && (divides || strings.HasPrefix(text, "^")) {
			a.tex = "(" + a.tex + ")"
		}
		all = append(all, a)
	}
	return all
}

func cutAtom(text string, room int) (_ atom, rest string) {
	r, size := utf8.DecodeRuneInString(text)
	if name, rest, ok := cutName(text); ok {
		return atom{latexName(name, room), inText}, rest
	}
	if code := codeAtom.FindString(text); code != "" {
		return atom{`\texttt{` + codeMarks.Replace(code) + "}", inText}, text[len(code):]
	}
	if word := wordAtom.FindString(text); word != "" {
		return wordAsAtom(word, article.MatchString(text)), text[len(word):]
	}
	if parts := numberAtom.FindStringSubmatch(text); parts != nil {
		a := atom{breakable(strings.Split(parts[1], ""), len(parts[1]) > room), inEither}
		if parts[2] != "" {
			a = atom{a.tex + `\times10^{` + parts[2] + "}", inMath}
		}
		return a, text[len(parts[0]):]
	}
	if script, rest := cutScript(text[size:]); (r == '_' || r == '^') && script != "" {
		return atom{string(r) + "{" + latexScript(script) + "}", inMath}, rest
	}
	return characterAsAtom(r), text[size:]
}

func cutName(text string) (name, rest string, ok bool) {
	quoted, err := strconv.QuotedPrefix(text)
	if err != nil || text[0] != '"' {
		return "", text, false
	}
	name, err = strconv.Unquote(quoted)
	return name, text[len(quoted):], err == nil
}

func wordAsAtom(word string, isArticle bool) atom {
	switch {
	case len(word) == 1 && !isArticle:
		return atom{word, inMath}
	case schedule.MatchString(word):
		return atom{`\mathcal{S}_` + word[1:], inMath}
	case word == "ln" || word == "log":
		return atom{`\` + word + " ", operator}
	}
	return atom{word, inText}
}

func characterAsAtom(r rune) atom {
	switch {
	case mathSymbols[r] != "":
		return atom{mathSymbols[r], inMath}
	case mathOperators[r] != "":
		return atom{mathOperators[r], operator}
	case r == '…':
		return atom{`\ldots{}`, inEither}
	case r == '–':
		return atom{"--", inText}
	case strings.ContainsRune("()[]/", r):
		return atom{string(r), inEither}
	case strings.ContainsRune(" .,:;!?'-", r):
		return atom{string(r), inText}
	}
	return atom{latexName(string(r), 1), inText}
}

// latexScript sets a subscript or an exponent, in which ij is two variables and prev is a word.
func latexScript(text string) string {
	var out strings.Builder
	for _, a := range atoms(text, len(text)) {
		switch {
		case a.tex == " ":
			out.WriteString(`\,`)
		case a.mode == inText && len(a.tex) > 2:
			out.WriteString(`\textrm{\scriptsize ` + a.tex + "}")
		default:
			out.WriteString(a.tex)
		}
	}
	return out.String()
}

// breakable joins characters, and if wanted lets a line end after every eighth.
func breakable(characters []string, wanted bool) string {
	if !wanted {
		return strings.Join(characters, "")
	}
	var parts []string
	for part := range slices.Chunk(characters, 8) {
		parts = append(parts, strings.Join(part, ""))
	}
	return strings.Join(parts, `\allowbreak{}`)
}

// These are what every installation's typewriter font has beyond ASCII.
var (
	latexAccents = map[rune]string{
		'\u0300': "\\`", '\u0301': `\'`, '\u0302': `\^`, '\u0303': `\~`, '\u0304': `\=`, '\u0306': `\u`,
		'\u0308': `\"`, '\u030c': `\v`, '\u0327': `\c`,
	}
	latexLetters = map[rune]string{
		'ß': `{\ss}`, 'æ': `{\ae}`, 'Æ': `{\AE}`, 'œ': `{\oe}`, 'Œ': `{\OE}`, 'ø': `{\o}`, 'Ø': `{\O}`,
		'å': `{\aa}`, 'Å': `{\AA}`, ' ': `\ `, '…': `$\ldots$`,
	}
)

func isLatin(r rune) bool { return 'a' <= r && r <= 'z' || 'A' <= r && r <= 'Z' }

// glyphs spells a name in ASCII LaTeX, one entry for each character that it prints. No character of
// the name reaches TeX but letters and digits. One that the font lacks becomes ⟨4E2D⟩.
func glyphs(name string) (all []string) {
	for _, r := range name {
		parts := []rune(norm.NFD.String(string(r)))
		switch {
		case isLatin(r) || '0' <= r && r <= '9':
			all = append(all, string(r))
		case latexLetters[r] != "":
			all = append(all, latexLetters[r])
		case ' ' < r && r <= '~':
			all = append(all, fmt.Sprintf(`{\char%d}`, r))
		case len(parts) == 2 && isLatin(parts[0]) && latexAccents[parts[1]] != "":
			all = append(all, latexAccents[parts[1]]+"{"+string(parts[0])+"}")
		default:
			all = append(all, `$\langle$`)
			all = append(all, strings.Split(fmt.Sprintf("%04X", r), "")...)
			all = append(all, `$\rangle$`)
		}
	}
	return all
}

// nameGlyphs cuts a long name, and adds a checksum so that two such names stay apart.
func nameGlyphs(name string) []string {
	const widest = 48
	all := glyphs(shorten(name, widest+1))
	for length := widest - 5; len(all) > widest; length-- {
		all = glyphs(fmt.Sprintf("%s#%04x", shorten(name, length), crc32.ChecksumIEEE([]byte(name))>>16))
	}
	return all
}

func latexName(name string, room int) string {
	all := nameGlyphs(name)
	return `\texttt{` + breakable(all, len(all) > room) + "}"
}

// printedWidth estimates the width of a sentence, in characters.
func printedWidth(text string) (width int) {
	for text != "" {
		_, size := utf8.DecodeRuneInString(text)
		name, rest, isName := cutName(text)
		if !isName {
			rest = text[size:]
		}
		width += cmp.Or(len(nameGlyphs(name)), 1)
		if text[0] == 'e' && strings.IndexAny(rest, "-123456789") == 0 {
			width += 3 // it becomes "× 10"
		}
		text = rest
	}
	return width
}

# Turns the manual into the text for `describe`: an entry for each row of functions, and one for the arguments.
function plain(text) {
  gsub(/\*\*/, "", text)
  gsub(/ö/, "oe", text)
  while (match(text, /\[[^][]*\]\([^()]*\)/))
    text = substr(text, 1, RSTART - 1) substr(text, RSTART + 1, index(substr(text, RSTART), "](") - 2) \
      substr(text, RSTART + RLENGTH)
  gsub(/`/, "", text)
  return text
}
function wrapped(text, indent,    count, words, k, line) {
  count = split(plain(text), words, " ")
  for (k = 1; k <= count; k++) {
    if (line != "" && length(line " " words[k]) > 72) { print indent line; line = "" }
    line = line (line == "" ? "" : " ") words[k]
  }
  print indent line
}
function end_paragraph() {
  if (paragraph != "") { print ""; wrapped(paragraph, "     ") }
  paragraph = ""
}
# Maxima takes the place 0 for a fault of the index.
BEGIN { print "Made from the manual by `make maxima-help`.\n" }
/^```/ { code = !code; next }
code { next }
/^## / {
  end_paragraph()
  section = substr($0, 4)
  if (section == "Arguments") print " -- Package: syzygy\n -- Option variable: syz_options"
  next
}
/^\| `syz_[a-z_]*\(/ {
  split($0, cells, / *\| */)
  count = split(cells[2], calls, "`")
  print ""
  for (k = 2; k <= count; k += 2) {
    if (calls[k] !~ /\(\)/) sub(/\)$/, ", variables, options...)", calls[k])
    sub(/\(/, " (", calls[k])
    print " -- Function: " calls[k]
  }
  print ""
  wrapped(cells[3] (cells[3] ~ /\.$/ ? "" : ".") " See ? syzygy, and \"" section "\" in the manual.", "     ")
}
section != "Arguments" { next }
/^\| `/ {
  split($0, cells, / *\| */)
  print "\n     " plain(cells[2] ", by default " cells[4])
  wrapped(cells[3], "          ")
}
/^(\||-|$)/ { end_paragraph() }
!/^\|/ { paragraph = paragraph (paragraph == "" ? "" : " ") $0 }

# Turns the ```maxima transcripts of a manual into checks. An input that ends in $ is only run.
function flush() {
  if (input ~ /\$$/) print input
  else if (input != "") printf "same_text(%s, '(%s))$\n", substr(input, 1, length(input) - 1), output
  input = output = ""
}
/^```/ { flush(); inside = $0 == "```maxima"; next }
!inside { next }
sub(/^\(%i[0-9]+\) /, "") { flush(); input = $0; next }
sub(/^\(%o[0-9]+\) /, "") { output = $0; next }
output != "" { output = output $0; next }
{ input = input $0 }

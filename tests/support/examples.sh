# shellcheck shell=bash
# Writes the small stages and types that the tests of the commands share into the current folder.

echo 'N -> z | s(N)' >nat.type
echo 'Even -> z | s(s(Even))' >even.type
echo 'Odd -> s(z) | s(s(Odd))' >odd.type
echo 'Loop -> s(Loop)' >empty.type

cat >double.tt <<'END'
model top-down
twice(z) -> z
twice(s($n)) -> s(s(twice($n)))
END
cat >pred.tt <<'END'
model top-down
pred(s($n)) -> copy($n)
copy(z) -> z
copy(s($n)) -> s(copy($n))
END
cat >power.tt <<'END'
model macro io
main($n) -> power($n, z)
power(z, $sum) -> s($sum)
power(s($n), $sum) -> power($n, power($n, $sum))
END
cat >bits.tt <<'END'
model top-down
bits(z) -> end
bits(s($n)) -> zero(bits($n)) | one(bits($n))
END
cat >fork.tt <<'END'
model top-down
grow(z) -> tip
grow(s($n)) -> fork(grow($n), grow($n))
END

cat >list.dtd <<'END'
<!ELEMENT list (item+)>
<!ELEMENT item (#PCDATA)>
<!ATTLIST item id ID #REQUIRED done (yes) #IMPLIED>
END
cat >list.xml <<'END'
<list>
  <item id="a">café &amp; cake</item>
  <item id="b" done="yes">tea</item>
</list>
END
# It fails on a list whose items are all done.
cat >pending.tt <<'END'
model top-down
copy(item(@done(_, _), $next)) -> copy($next)
copy(item(@id($id, $text), $next)) -> item(@id(copy($id), copy($text)), copy($next))
copy(*($content, $next)) -> *(copy($content), copy($next))
copy(*) -> *
END

# json FILTER: the last command printed one JSON object, of which the filter is true.
json() {
    jq -es "length == 1 and (.[0] | $1)" "${scratch:?}/out" >/dev/null || fail "not $1: $(head -c 2000 "$scratch/out")"
}

# prints LINE...: these lines are all of the last command's standard output.
prints() {
    diff <(printf '%s\n' "$@") "$scratch/out" >&2 || fail "the output differs"
}

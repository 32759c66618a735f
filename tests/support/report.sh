# shellcheck shell=sh
# For tests of check, converge and gci; source it after tap.sh.

# member KEY: the first value of that key in the JSON report on standard input.
member() {
    awk -v key="\"$1\": " '{
        at = index($0, key)
        if (!at) next
        value = substr($0, at + length(key))
        sub(/[,}].*/, "", value)
        gsub(/"/, "", value)
        print value
        exit
    }'
}

# reported KEY ARGUMENTS...: that member of the command's JSON report. Messages go to the file log.
reported() {
    report_key=$1
    shift
    orthoref "$@" --format json >report.json 2>log
    member "$report_key" <report.json
}

# exits NAME STATUS ARGUMENTS...: the command ends with that status. It leaves the files out and log.
exits() {
    report_name=$1 report_status=$2
    shift 2
    orthoref "$@" >out 2>log
    is "$report_name" $? "$report_status"
}

# rounded FORMAT NUMBER
rounded() { LC_ALL=C awk -v x="$2" "BEGIN { if (x ~ /[0-9]/) printf \"$1\", x }"; }

# Lists the references between the folders of one C# project: each use of a type's name where its namespace is in scope.
# Using directives alone would not do, since a namespace sees its parents, and the public types of several folders share one.
[CmdletBinding()]
param([Parameter(Mandatory)] [string] $Project)

[regex] $textOrComment = '(?s)""".*?"""|//[^\n]*|/\*.*?\*/|''(?:\\.|[^''\\])''|\$?"(?:\\.|[^"\\\n])*"'
[regex] $declaration = '(?m)^(?:public|internal)[a-z ]*? (?:class|struct|record|interface|enum|delegate \S+) ([A-Z]\w*)'
[object[]] $files = foreach ($file in Get-ChildItem -LiteralPath $Project -Recurse -Filter *.cs) {
    [string] $folder = [IO.Path]::GetRelativePath($Project, $file.DirectoryName).Replace('\', '/')
    if ($folder -match '^(bin|obj)\b') { continue }

    # Of an interpolated string, the code in its braces stays.
    [string] $code = [IO.File]::ReadAllText($file.FullName) -replace $textOrComment, {
        $_.Value[0] -eq '$' ? "$([regex]::Matches($_.Value, '\{.*?\}').Value)" : ' '
    }
    [pscustomobject]@{ Name = $file.Name; Folder = $folder; Code = $code; Namespace = [regex]::Match($code, '(?m)^namespace ([\w.]+)').Groups[1].Value }
}

$folderOf = [Collections.Generic.Dictionary[string, string]]::new()
foreach ($file in $files) {
    foreach ($type in $declaration.Matches($file.Code)) { $folderOf["$($file.Namespace).$($type.Groups[1].Value)"] = $file.Folder }
}

foreach ($file in $files) {
    [string[]] $parts = $file.Namespace -split '\.'
    [string[]] $scopes = @('') + (0..($parts.Count - 1)).ForEach({ ($parts[0..$_] -join '.') + '.' }) +
        [regex]::Matches($file.Code, '(?m)^using ([\w.]+);').ForEach({ $_.Groups[1].Value + '.' })
    [string] $body = $file.Code -replace '(?m)^(using|namespace) [\w.]+;'
    $names = [Collections.Generic.HashSet[string]] [string[]] @([regex]::Matches($body, '(?<![\w.])[A-Z][\w.]*|(?<=\.\.)[A-Z][\w.]*').Value)
    foreach ($name in $names) {
        [string] $start = ''
        foreach ($word in $name.Split('.')) {
            foreach ($scope in $scopes) {
                [string] $to = $folderOf["$scope$start$word"] ?? $folderOf["$scope$start${word}Attribute"]
                if ($to -and $to -ne $file.Folder) { [pscustomobject]@{ From = $file.Folder; To = $to; File = $file.Name; Type = $word } }
            }
            $start += "$word."
        }
    }
}

# Writes the topic that Get-Help about_Spectrum3D shows: the manual's general pages and the commands' synopses, as plain text.
[CmdletBinding()]
param([Parameter(Mandatory)] [string] $Destination)

[int] $Width = 80

# Get-Help does not wrap a topic, so this does.
function Format-Paragraph([string] $Markdown, [string] $Indent, [string] $FirstIndent = $Indent) {
    [string] $text = $Markdown -replace '\[([^\]]+)\]\([^)]+\)', '$1' -replace '`|\*\*' -replace '\\\|', '|' -replace '\s+', ' '
    [string] $prefix = $FirstIndent
    foreach ($line in [regex]::Matches($text, "\S.{0,$($Width - $Indent.Length - 1)}(?= |$)|\S+")) {
        $prefix + $line.Value.TrimEnd()
        $prefix = $Indent
    }
}

# A table is too wide for a terminal, so each row becomes its first cell with the others beneath.
function Format-TableRow([string] $Row, [string[]] $Headers) {
    [string[]] $cells = Split-TableRow $Row
    Format-Paragraph $cells[0] (' ' * 4)
    foreach ($column in 1..($cells.Count - 1)) {
        Format-Paragraph ($cells.Count -gt 2 ? "$($Headers[$column]): $($cells[$column])" : $cells[$column]) (' ' * 8)
    }
}

function Split-TableRow([string] $Row) { ($Row.Trim('|') -split '(?<!\\)\|').Trim() }

function Format-Block([string] $Block) {
    [string[]] $lines = $Block -split '\n'
    switch -Regex ($Block) {
        '^```' { $lines[1..($lines.Count - 2)] -replace '^', (' ' * 8); break }
        '^# ' { $Block.Substring(2).ToUpperInvariant(); break }
        '^##' { $Block -replace '^#+ ', '  '; break }
        '^\|' { $lines | Select-Object -Skip 2 | ForEach-Object { Format-TableRow $_ (Split-TableRow $lines[0]) }; break }
        '^(-|1\.) ' {
            foreach ($item in $Block -split '\n(?=\S)') {
                [string] $marker, [string] $text = $item -split ' ', 2
                Format-Paragraph $text (' ' * (5 + $marker.Length)) "    $marker "
            }
            break
        }
        default { Format-Paragraph $Block (' ' * 4) }
    }
    ''
}

function Read-Page([string] $Path) { [IO.File]::ReadAllText($Path).ReplaceLineEndings("`n") }

[hashtable] $manifest = Import-PowerShellDataFile -LiteralPath "$Root/Spectrum3D.psd1"
[string[]] $topic = @(
    'TOPIC', '    about_Spectrum3D', '', 'SHORT DESCRIPTION'
    Format-Block $manifest.Description
    foreach ($page in 'guide', 'surveying', 'logs') {
        [regex]::Matches((Read-Page "$Root/docs/$page.md"), '(?sm)^```.*?^```|^\S.*?(?=\n\n|\n?\z)').ForEach({ Format-Block $_.Value })
    }
    Format-Block '# Commands'
    foreach ($command in $manifest.CmdletsToExport.Where({ [IO.File]::Exists("$Root/docs/cmdlets/$_.md") })) {
        "    $command"
        Format-Paragraph ([regex]::Match((Read-Page "$Root/docs/cmdlets/$command.md"), '## Synopsis\s+(.+)').Groups[1].Value) (' ' * 8)
    }
    ''
    Format-Block '# See also'
    Format-Block 'The whole manual, with the tutorials, is in this folder:'
    '        Join-Path (Get-Module Spectrum3D -ListAvailable)[0].ModuleBase docs'
)
$null = [IO.Directory]::CreateDirectory((Split-Path $Destination))
[IO.File]::WriteAllLines($Destination, $topic)

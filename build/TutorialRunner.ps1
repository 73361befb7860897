# Runs a tutorial as a reader would type it, for the Tutorial task and the tests. Dot-source it.

# A step is a powershell block, and the text block of its output if one follows at once.
[regex] $TutorialStep = '(?sm)^```powershell\n(?<code>.*?)^```\n(\n```text\n(?<shown>.*?)^```\n)?'

# Gives the steps with what each printed, and the scope that holds the tutorial's variables. Any error ends it.
function Invoke-Tutorial([string] $Path, [string] $Folder) {
    [psmoduleinfo] $scope = New-Module { $ErrorActionPreference = 'Stop' }
    [cultureinfo] $culture = [cultureinfo]::CurrentCulture
    [string] $markdown = [IO.File]::ReadAllText($Path).ReplaceLineEndings("`n")
    Push-Location -LiteralPath $Folder
    try {
        [cultureinfo]::CurrentCulture = [cultureinfo]::InvariantCulture
        [hashtable[]] $steps = foreach ($match in $TutorialStep.Matches($markdown)) {
            [string] $code = $match.Groups['code'].Value
            [object[]] $output = . $scope ([scriptblock]::Create($code)) 3>&1
            @{ Code = $code; Shown = $match.Groups['shown'].Value; Printed = Format-TutorialOutput $output $Folder }
        }
        @{ Markdown = $markdown; Steps = $steps; Scope = $scope }
    }
    finally {
        [cultureinfo]::CurrentCulture = $culture
        Pop-Location
    }
}

# Output as a terminal shows it, without colour, spare blank lines or the working folder's name.
function Format-TutorialOutput([object[]] $Output, [string] $Folder) {
    [string] $text = $Output.ForEach({ $_ -is [Management.Automation.WarningRecord] ? "WARNING: $_" : $_ }) | Out-String -Width 120
    $text = $text.ReplaceLineEndings("`n").Replace($Folder, '.') -replace '\e\[[\d;]*m' -replace '(?m) +$' -replace '\n{3,}', "`n`n"
    $text.Trim() ? "$($text.Trim("`n"))`n" : ''
}

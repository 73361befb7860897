# Runs the tutorials, and writes their output and their pictures into docs/tutorials.
[CmdletBinding()]
param([string[]] $Name = '*')

. "$PSScriptRoot/TutorialRunner.ps1"
Import-Module "$Root/Spectrum3D.psd1" -Global
foreach ($page in Get-Item $Name.ForEach({ "$Root/docs/tutorials/$_.md" })) {
    [string] $folder = [IO.Directory]::CreateTempSubdirectory('tutorial').FullName
    try {
        [hashtable] $run = Invoke-Tutorial $page $folder
        [Collections.Generic.Queue[hashtable]] $steps = $run.Steps
        [string] $markdown = $run.Markdown -replace $TutorialStep, {
            [hashtable] $step = $steps.Dequeue()
            [string] $fence = '```'
            "${fence}powershell`n$($step.Code)$fence`n" + ($step.Printed ? "`n${fence}text`n$($step.Printed)$fence`n" : '')
        }
        [IO.File]::WriteAllText($page, $markdown)
        Copy-Item "$folder/*.png" $page.Directory
        "Remade $page. Check that its sentences still fit its output."
    }
    finally {
        Remove-Item -LiteralPath $folder -Recurse -Force
    }
}

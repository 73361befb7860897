using namespace System.Management.Automation

Describe 'The help of <_>' -ForEach @((Get-Module Spectrum3D).ExportedCmdlets.Keys) {
    BeforeAll {
        $command = Get-Command $_
        $help = Get-Help $_ -Full
    }

    It 'describes the command and exactly its parameters' {
        $help.description.Text | Should -Not -BeNullOrEmpty
        $help.Synopsis | Should -Match '\.$'
        $help.parameters.parameter.Where({ $_.description.Text }).name | Sort-Object |
            Should -Be ($command.Parameters.Keys.Where({ $_ -notin [Cmdlet]::CommonParameters }) | Sort-Object)
        (Select-String '^### -(\w+)' "$PSScriptRoot/../docs/cmdlets/$command.md").Matches.ForEach({ $_.Groups[1].Value }).Where({ -not $command.Parameters.ContainsKey($_) }) |
            Should -BeNullOrEmpty
    }

    It 'says under INPUTS what can be piped in' {
        @($help.inputTypes.inputType.Where({ $_.description.Text })).Count | Should -Be $command.Parameters.Values.Where({ $_.Attributes.ValueFromPipeline -contains $true }).Count
    }

    It 'has examples that parse, and that use parameters which exist' {
        $help.examples.example.code | Should -Not -BeNullOrEmpty
        foreach ($code in $help.examples.example.code) {
            foreach ($call in [scriptblock]::Create($code).Ast.FindAll({ $args[0] -is [Language.CommandAst] }, $true)) {
                if ($ours = (Get-Module Spectrum3D).ExportedCmdlets[$call.GetCommandName() -replace '^Train-', 'New-']) {
                    $call.CommandElements.Where({ $_ -is [Language.CommandParameterAst] }).ForEach({ $_.ParameterName | Should -BeIn $ours.Parameters.Keys })
                }
            }
        }
    }
}

Describe 'about_Spectrum3D' {
    It 'holds the guide and every command, as plain text that fits a terminal' {
        [string] $topic = Get-Help about_Spectrum3D | Select-Object -First 1
        foreach ($name in @((Get-Module Spectrum3D).ExportedCmdlets.Keys) + 'ErrorRadiusM', 'HOW TO SURVEY') { $topic | Should -MatchExactly "(?m)^ *$name\r?$" }
        $topic | Should -Not -Match '```|\]\(|\|---'
        $topic -split '\r?\n' -notmatch '^ {8}' | Where-Object Length -GT 80 | Should -BeNullOrEmpty
    }
}

Describe 'The manual' {
    It 'links only to files and headings that exist' {
        [string[]] $broken = foreach ($page in @(Get-Item "$PSScriptRoot/../README.md") + (Get-ChildItem "$PSScriptRoot/../docs" -Recurse -Filter *.md)) {
            foreach ($link in [regex]::Matches((Get-Content $page -Raw), '\]\((?!https?:)([^)#\s]*)#?([^)\s]*)\)')) {
                [string] $target = $link.Groups[1].Value ? (Join-Path $page.Directory $link.Groups[1].Value) : $page
                [string] $anchor = $link.Groups[2].Value
                [bool] $exists = Test-Path $target
                if ($exists -and $anchor) { $exists = $anchor -in ((Get-Content $target) -match '^#+ ' -replace '^#+ |[^\w -]' -replace ' ', '-') }
                if (-not $exists) { "$($page.Name): $link" }
            }
        }
        $broken | Should -BeNullOrEmpty
    }
}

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

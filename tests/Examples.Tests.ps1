Describe 'Every example' {
    It 'is run by a test: <_>' -ForEach (Get-ChildItem "$PSScriptRoot/../examples" -Filter *.ps1 -Recurse).Name {
        # One that another example calls is run with it.
        [string[]] $callers = $_, (Get-ChildItem "$PSScriptRoot/../examples/*.ps1" | Select-String "PSScriptRoot/$_" -SimpleMatch).Filename | Where-Object { $_ }

        Get-ChildItem $PSScriptRoot -Filter *.Tests.ps1 -Recurse | Select-String @($callers | ForEach-Object { "/$_" }) -SimpleMatch | Should -Not -BeNullOrEmpty
    }
}

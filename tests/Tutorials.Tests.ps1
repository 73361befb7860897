# The estimator's digits differ between processors, so these check each page's words and its claims, and not its numbers.
BeforeAll {
    . "$PSScriptRoot/../build/TutorialRunner.ps1"

    # Rows may be sorted by a number, and a warning may hang on one.
    function Get-Wording([string] $Text) {
        ($Text -split '\n' -notmatch '^WARNING' -replace '[-\d.]+|[\\/]', ' ' -replace '\s+', ' ').Trim() | Where-Object { $_ } | Sort-Object
    }

    function Get-DistanceM([psobject] $From, [psobject] $To) { [double]::Hypot($From.X - $To.X, $From.Y - $To.Y) }

    function Get-Value([string] $Name) { $run.Scope.SessionState.PSVariable.GetValue($Name) }
}

Describe 'The tutorial <_>' -ForEach (Get-ChildItem "$PSScriptRoot/../docs/tutorials/*.md").BaseName {
    BeforeAll {
        [string] $folder = New-Item "$TestDrive/$_" -ItemType Directory
        [hashtable] $run = Invoke-Tutorial "$PSScriptRoot/../docs/tutorials/$_.md" $folder
    }

    It 'prints what its page shows' {
        $run.Steps.Where({ $_.Shown }) | Should -Not -BeNullOrEmpty
        foreach ($step in $run.Steps) { "$(Get-Wording $step.Printed)" | Should -Be "$(Get-Wording $step.Shown)" -Because $step.Code }
    }

    It 'draws the picture that its page shows' {
        [string] $picture = [regex]::Match($run.Markdown, '!\[.+\]\((.+\.png)\)').Groups[1].Value
        (Get-Item "$folder/$picture", "$PSScriptRoot/../docs/tutorials/$picture").ForEach({ $_.Length | Should -BeGreaterThan 20000 })
    }

    if ($_ -eq 'hunt') {
        It 'finds the one source within its radius, which the walk shrinks' {
            foreach ($found in (Get-Value first), (Get-Value second)) {
                $found | Should -HaveCount 1
                $found.Confidence | Should -BeGreaterThan 0.9
                Get-DistanceM $found (Get-Value suburb).Sources[0] | Should -BeLessThan $found.ErrorRadiusM
            }
            (Get-Value second).ErrorRadiusM | Should -BeLessThan (0.75 * (Get-Value first).ErrorRadiusM)
        }
    }

    if ($_ -eq 'wifi') {
        It 'puts each access point on its floor, within a room''s width' {
            Import-Csv "$folder/access-points.csv" | Should -HaveCount 6
            foreach ($truth in (Get-Value office).Sources) {
                $found = (Get-Value accessPoints).Where({ $_.Transmitter -eq $truth.Transmitter })[0]
                $found.Floor | Should -Be $truth.Floor
                Get-DistanceM $found $truth | Should -BeLessThan 5
            }
        }
    }

    if ($_ -eq 'nightly') {
        It 'raises no alert on the first day, and one at the intruder on the second' {
            (Get-Value ordinary).Status | Should -Be 'Unchanged', 'Unchanged'
            $alerts = Get-Value alerts
            $alerts.Status | Should -Be 'New'
            $truth = (Get-Value nextDay).Sources[2]
            [double] $eastM = ($alerts.Longitude - $truth.Longitude) * 76700
            [double] $northM = ($alerts.Latitude - $truth.Latitude) * 111200
            [double]::Hypot($eastM, $northM) | Should -BeLessThan $alerts.ErrorRadiusM
            $run.Steps.Printed -match 'Exit code: 2' | Should -HaveCount 1
        }
    }
}

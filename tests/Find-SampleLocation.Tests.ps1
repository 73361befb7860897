Describe 'Find-SampleLocation' {
    BeforeAll {
        [object] $campus = New-SpectrumScenario Campus2 -Origin 46.5, -100.5
        [object[]] $samples = $campus | Get-RssSample -Count 300
        [object] $model = $samples | New-PathLossModel -Building $campus -WarningAction Ignore
    }

    It 'gives an ordered route within the limits that survives Export-Csv' {
        $model | Find-SampleLocation -Count 30 -MinimumHeight 20 -MaximumHeight 60 -Region 100, 400, -300, 0 | Export-Csv "$TestDrive/route.csv"
        $route = Import-Csv "$TestDrive/route.csv"
        $route | ForEach-Object { foreach ($name in 'X', 'Y', 'Z', 'RouteM') { $_.$name = [double]::Parse($_.$name, [cultureinfo]::CurrentCulture) } }

        $route.Order | Should -Be (1..30)
        $route | Where-Object { [double]$_.Z -lt 20 -or [double]$_.Z -gt 60 -or [double]$_.X -lt 100 -or [double]$_.X -gt 400 -or [double]$_.Y -lt -300 } | Should -BeNullOrEmpty
        [double]$route[-1].RouteM | Should -BeLessThan 2000
        @($campus | Get-RssSample -Location "$TestDrive/route.csv").Count | Should -Be 30
    }

    It 'keeps the points and the legs out of the buildings that the model has' {
        $route = $model | Find-SampleLocation -Count 60 -MinimumHeight 2 -MaximumHeight 2 -Region 280, 460, -420, -100 -IncludeWaypoint

        @($route | Where-Object Measure).Count | Should -Be 60
        $route.Count | Should -BeGreaterThan 60
        $steps = foreach ($i in 1..($route.Count - 1)) {
            $from, $to = $route[($i - 1), $i]
            foreach ($share in 0.25, 0.5, 0.75, 1) { @{ X = $from.X + $share * ($to.X - $from.X); Y = $from.Y + $share * ($to.Y - $from.Y) } }
        }
        $steps.Where({ [math]::Abs($_.X - 338) -lt 34 -and [math]::Abs($_.Y + 368) -lt 24 }) | Should -BeNullOrEmpty
    }

    It 'fills the half that was not surveyed' {
        $route = $samples | Where-Object X -lt 300 | Find-SampleLocation -Count 20 -Region 0, 600, -450, 50 -WarningAction Ignore

        @($route | Where-Object X -gt 300).Count | Should -BeGreaterThan 12
    }

    It 'goes to the sources when they are the goal' {
        $route = $model | Find-SampleLocation -Count 20 -Goal Source

        foreach ($source in $campus.Sources) {
            @($route | Where-Object { [double]::Hypot($_.X - $source.X, $_.Y - $source.Y) -lt 60 }).Count | Should -BeGreaterThan 2
        }
    }

    It 'sets off from -Start, and plans the same points at any thread count' {
        $west = $model | Find-SampleLocation -Start -5000, -200 -ThrottleLimit 1
        $east = $model | Find-SampleLocation -Start 5000, -200 -ThrottleLimit 4

        $east[0].X - $west[0].X | Should -BeGreaterThan 200
        $east.X | Sort-Object | Should -Be ($west.X | Sort-Object)
    }

    It 'says when there is nowhere to go' {
        { $model | Find-SampleLocation -Region 320, 350, -380, -360 -MaximumHeight 10 -ErrorAction Stop } | Should -Throw -ErrorId 'NoRoom,*'
        { $model | Find-SampleLocation -MinimumHeight 50 -MaximumHeight 10 } | Should -Throw -ErrorId 'InvalidHeightArgument,*'
    }
}

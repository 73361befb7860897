Describe 'The Score task' {
    BeforeAll {
        function Get-Figure([hashtable] $Options) {
            [hashtable] $figures = @{}
            foreach ($line in (& "$PSScriptRoot/../build/Score.ps1" @Options) -match '^\| ') {
                [string[]] $cells = $line.Split('|').Trim()
                if ($cells[1] -eq 'Suite') { [string[]] $columns = $cells }
                else { 2..($cells.Count - 2) | ForEach-Object { $figures[$columns[$_]] = $cells[$_] } }
            }
            $figures
        }

        function Write-Table([string] $File, [string[]] $Lines) { $null = New-Item "$TestDrive/suites/plain/$File" -Force -Value ($Lines -join "`n") }

        # Two cases with the same readings of a source at 200,200. The second states it 1,000 m from there.
        $scene = New-SpectrumScenario -Source @{ X = 200; Y = 200; Z = 5; PowerDbm = 30 } -NoGroundReflection -Region 0, 400, 0, 400, 0, 40 -CellSize 10
        [string[]] $readings = $scene | Get-RssSample -Count 300 | ForEach-Object { "$($_.X),$($_.Y),$($_.Z),$($_.RssDbm)" }
        [string[]] $tenTooHigh = $scene | Get-RssSample -Count 50 -Seed 2 -NoiseDb 0 | ForEach-Object { "$($_.X),$($_.Y),$($_.Z),$($_.RssDbm + 10)" }
        Write-Table cases.csv 'case,frequency_mhz,gate_m,slack_m,peer_rmse_db', 'near,100,50,1000,20', 'far,100,50,1000,5'
        Write-Table near/sources.csv 'x,y,naive_error_m', '200,200,1000'
        Write-Table far/sources.csv 'x,y,naive_error_m', '800,1000,3000'
        foreach ($case in 'near', 'far') {
            Write-Table "$case/samples.csv" (@('x,y,z,rss_dbm') + $readings)
            Write-Table "$case/check.csv" (@('x,y,z,rss_dbm') + $tenTooHigh)
        }
    }

    It 'gives the figures that can be worked out by hand for a folder of suites' {
        $figures = Get-Figure @{ Path = "$TestDrive/suites" }
        $figures['Cases', 'Placed', 'Count right', 'Missed', 'False', 'Levels covered'] | Should -Be '2', '100%', '100%', '50.0%', '50.0%', '0%'
        [math]::Abs([double] $figures['Error'].TrimEnd(' m') - 500) | Should -BeLessThan 5
        [math]::Abs([double] $figures['Versus naive'] - 0.5) | Should -BeLessThan 0.02
        [math]::Abs([double] $figures['Map error'] - 1) | Should -BeLessThan 0.05
        [math]::Abs([double] $figures['Worst case'] - 2) | Should -BeLessThan 0.1
        $figures['With buildings'] | Should -BeExactly ''
    }

    It 'scores the paper''s method, which never counts one source' {
        $figures = Get-Figure @{ Path = "$TestDrive/suites"; First = 1; Paper = $true }
        $figures['Placed', 'Count right'] | Should -Be '100%', '0%'
    }

    It 'simulates its scenes without one' {
        $figures = Get-Figure @{ Name = 'Office'; First = 1 }
        $figures['Placed'] | Should -Be '100%'
        [double] $figures['Error'].TrimEnd(' m') | Should -BeLessThan 10
        [double] $figures['Right floor'].TrimEnd('%') | Should -BeGreaterThan 50
    }

    It 'names the suites when it is asked for one that is not there' {
        { Get-Figure @{ Path = "$TestDrive/suites"; Name = 'plane' } } | Should -Throw "*'plane'*plain*"
    }
}

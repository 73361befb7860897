BeforeAll {
    $WarningPreference = 'SilentlyContinue'

    # An access point in free space, heard on a lattice that reaches 30 m to either side of it.
    function New-Samples([string] $Name, [double] $East, [double] $FrequencyMHz, [double[]] $Origin = (10, 20)) {
        $rows = foreach ($x in -5..5) { foreach ($y in -3..3) {
            [double] $level = -30 - 10 * [math]::Log10(36 * ($x * $x + $y * $y) + 4)
            [pscustomobject]@{ x = $East + 6 * $x; y = 6 * $y; z = 1; rss_dbm = $level; frequency_mhz = $FrequencyMHz; transmitter = $Name }
        } }
        $rows | ConvertTo-RssSample -Origin $Origin
    }
    $samples = @(New-Samples west -40 2412) + @(New-Samples east 40 2437)
    $maps = $samples | New-SpectrumMap
    $merged = $maps | Merge-SpectrumMap
    $places = @{ X = -28; Y = 6; Z = 1 }, @{ X = 52; Y = -6; Z = 1 }
}

Describe 'Merge-SpectrumMap' {
    It 'gives the strongest level and who gives it, from <_>' -ForEach 'maps', 'samples' {
        $values = $places | Get-SpectrumValue -Map ((Get-Variable $_).Value | Merge-SpectrumMap)
        $values.Transmitter | Should -Be west, east
        $values.FrequencyMHz | Should -Be 2412, 2437
        foreach ($value in $values) { [math]::Abs($value.RssDbm + 52.65) | Should -BeLessThan 1 }
    }

    It 'covers the ground between its parts, and keeps their sources' {
        (@{ X = -2; Y = 0; Z = 1 } | Get-SpectrumValue -Map $merged).RssDbm | Should -BeGreaterThan -66
        $merged.Sources.Transmitter | Sort-Object | Should -Be east, west
        (Get-SpectrumValue -Map $merged | Where-Object { $_.X -gt 10 }).Transmitter | Select-Object -Unique | Should -Be east
    }

    It 'adds two equal signals to 3 dB more' {
        $flat = 'a', 'b' | ForEach-Object { [pscustomobject]@{ x = 0; y = 0; rss_dbm = -60; transmitter = $_ } } | ConvertTo-RssSample -FrequencyMHz 100
        $sum = $flat | New-SpectrumMap -Method Idw -Region -5, 5, -5, 5 -CellSize 5 | Merge-SpectrumMap -Method sum
        $sum.Method, [math]::Round($sum.MaximumDbm, 2), $sum.CellCount | Should -Be Sum, -56.99, 4
    }

    It 'moves a map of another origin to its place' {
        # A thousandth of a degree of longitude is 109.6 m here.
        $both = $maps[0], (New-Samples far 0 2462 -Origin 10, 20.001 | New-SpectrumMap) | Merge-SpectrumMap
        [math]::Abs(($both.Sources | Where-Object Transmitter -EQ far).X - 109.6) | Should -BeLessThan 2
        [math]::Abs((@{ X = 121.6; Y = 6; Z = 1 } | Get-SpectrumValue -Map $both).RssDbm + 52.65) | Should -BeLessThan 1
    }

    It 'keeps who is strongest through a .s3d, CLIXML and a second merge' {
        $merged | Export-SpectrumMap "$TestDrive/merged.s3d"
        $merged | Export-Clixml "$TestDrive/merged.xml"
        $again = $merged, (New-Samples third 200 2462 | New-SpectrumMap) | Merge-SpectrumMap
        foreach ($map in (Import-SpectrumMap "$TestDrive/merged.s3d"), (Import-Clixml "$TestDrive/merged.xml"), $again) {
            ($places | Get-SpectrumValue -Map $map).Transmitter | Should -Be west, east
        }
    }

    It 'goes into every export, which names the strongest' {
        [string[]] $paths = 'html', 'png', 'tif', 'kmz', 'geojson', 'csv', 'vti' | ForEach-Object { "$TestDrive/both.$_" }
        $merged | Export-SpectrumMap $paths -Contour -60 -PassThru -ErrorAction Stop | Should -HaveCount 7
        (Import-Csv "$TestDrive/both.csv" | Sort-Object { [double] $_.x }).transmitter[0, -1] | Should -Be west, east
        $features = (Get-Content "$TestDrive/both.geojson" -Raw | ConvertFrom-Json).features.properties
        $features.Where({ $_.kind -eq 'source' }).name | Should -Be west, east
        ($merged | Show-SpectrumMap)[-1] | Should -BeLike '*east'
        $merged | Export-RadiationSource "$TestDrive/sources.csv"
        (Import-Csv "$TestDrive/sources.csv").frequency_mhz | Should -Be 2412, 2437
    }

    It 'shows Find-WhiteSpace the gap between the two' {
        $gaps = @($samples | Merge-SpectrumMap -Region -50, 50, -6, 6 -CellSize 2 | Find-WhiteSpace -60 -Confidence 0.5)
        $gaps.Count | Should -Be 1
        [math]::Abs($gaps[0].X) | Should -BeLessThan 4
    }

    It 'refuses maps that cannot be compared, with <Id>' -ForEach @(
        @{ Id = 'MixedFrames'; Row = @{ x = 0; y = 0; rss_dbm = -60 } }
        @{ Id = 'MixedScales'; Row = @{ lat = 10; lon = 20; rss_db = 7 } }
    ) {
        $other = $Row | ConvertTo-RssSample -FrequencyMHz 100 | New-SpectrumMap -Method Idw
        { $merged, $other | Merge-SpectrumMap } | Should -Throw -ErrorId "$Id,*"
    }
}

Describe ConvertTo-RssSample {
    It 'reads objects and hashtables by the rules for files, and keeps the types of other properties' {
        $samples = @(
            [pscustomobject]@{ Lat = '33°51.408''S'; Lon = 151.2153d; alt_ft = 10; Level = '0,1 nW'; Time = [datetimeoffset]'2024-03-25T12:00:00+02:00'; Tags = 1, 2 }
            @{ lon = 151.2153; lat = -33.8568; alt_ft = 20; level = -60; time = 1711360800 }
        ) | ConvertTo-RssSample -FrequencyMHz 100
        $samples.ForEach({ [math]::Round($_.Latitude, 6), $_.Z, $_.RssDbm }) | Should -Be -33.8568, 3.048, -70, -33.8568, 6.096, -60
        $samples.Time.ForEach({ $_.ToString('o') }) | Should -Be (@('2024-03-25T10:00:00.0000000Z') * 2)
        $samples[0].Tags[1] | Should -BeOfType int
    }

    It 'reads nested objects, GeoJSON features and database rows' {
        $table = [Data.DataTable]::new()
        'lat', 'lon', 'rssi' | ForEach-Object { $table.Columns.Add($_, [double]) } | Out-Null
        $table.Rows.Add(52.5, 13.4, -50) | Out-Null
        $nested = '{"position":{"lat":52.5,"lon":13.4},"signal":{"dbm":-50}}' | ConvertFrom-Json
        $feature = '{"type":"Feature","geometry":{"type":"Point","coordinates":[13.4,52.5]},"properties":{"rssi":-50}}' | ConvertFrom-Json
        foreach ($item in $table.Rows[0], $nested, $feature) {
            $sample = ConvertTo-RssSample $item -FrequencyMHz 100
            $sample.Latitude, $sample.Longitude, $sample.RssDbm | Should -Be 52.5, 13.4, -50
            $sample.psobject.Properties.Where({ $_.MemberType -eq 'NoteProperty' }) | Should -BeNullOrEmpty
        }
    }

    It 'writes each sample before the next object comes' {
        $order = [Collections.Generic.List[string]]::new()
        1, 2 | ForEach-Object { $order.Add("in $_"); @{ x = $_; y = 0; z = 5; rss = -50 } } | ConvertTo-RssSample -FrequencyMHz 100 | ForEach-Object { $order.Add("out $($_.X)") }
        $order | Should -Be 'in 1', 'out 1', 'in 2', 'out 2'
    }

    It 'waits for a position that the first object lacks, and reports what it left out' {
        $samples = @{ rss = -40 }, @{ rss = -50; lat = 1; lon = 2 } | ConvertTo-RssSample -FrequencyMHz 100 -WarningVariable said -WarningAction SilentlyContinue
        $samples.RssDbm | Should -Be -50
        "$said" | Should -Be 'Skipped 1 of 2 objects: no GPS fix (object 1).'
    }

    It 'does not label a frequency that a later object states' {
        (@{ x = 1; y = 1; rss = -50; mhz = $null }, @{ x = 2; y = 1; rss = -50; mhz = 200 } | ConvertTo-RssSample -FrequencyMHz 100).X | Should -Be 1
    }

    It 'takes Z from an object written by hand among samples' {
        $sample = @{ x = 1; y = 2; z = 3; rss = -50 } | ConvertTo-RssSample -FrequencyMHz 100
        ($sample, @{ X = 1; Y = 2; Z = 7; RssDbm = -60; FrequencyMHz = 100 } | ConvertTo-RssSample).Z | Should -Be 3, 7
    }

    It 'refuses text, and objects with no level' {
        { 'x,y,rss' | ConvertTo-RssSample -FrequencyMHz 100 } | Should -Throw -ErrorId 'InvalidInputArgument,*'
        { @{ x = 1; y = 2; speed = 3 } | ConvertTo-RssSample -FrequencyMHz 100 } | Should -Throw "*'speed'*-Column*"
    }
}

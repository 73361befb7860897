# What version-2.s3d held when it was written: an Auto map of one access point of the simulated office, with the scans that missed it.
@{
    # Cells 0, 50 and 99.
    RssDbm     = -49.187660217285156, -63.86649703979492, -87.43138122558594

    # X, Y, PowerDbm, ErrorRadiusM, ReadingCount, Name and Floor.
    Source     = 7.313020500659853, 7.397819727304538, 9.025530356160111, 3.4849941713708823, 203, 'Office', 0

    # The model's level and uncertainty at (20, 5, 1.2).
    Prediction = -58.1371994018555, 3.40520620346069
}

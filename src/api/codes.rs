//! The `i18nMessageCode` of every local warning. Programs rely on these names: add to them, never change one.

macro_rules! codes {
    ($($variant:ident = $name:literal,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Code {
            $($variant,)*
        }

        impl Code {
            pub const ALL: &[Self] = &[$(Self::$variant,)*];

            pub fn name(self) -> &'static str {
                concat!($($name, " "),*).split(' ').nth(self as usize).unwrap_or_default()
            }
        }
    };
}

codes! {
    // A request
    UnknownField = "unknownField",
    CloudOnlyField = "cloudOnlyField",
    IneffectiveField = "ineffectiveField",
    UnknownValue = "unknownValue",
    InvalidValue = "invalidValue",
    AdjustedValue = "adjustedValue",
    AmbiguousUnit = "ambiguousUnit",
    AmbiguousDate = "ambiguousDate",
    GarbledText = "garbledText",
    UnevenLists = "unevenLists",
    MissingId = "missingId",
    UnknownResource = "unknownResource",
    UnknownOrder = "unknownOrder",
    UnknownDepot = "unknownDepot",
    MissingPenalties = "missingMandatoryPenalties",
    PastMidnight = "pastMidnight",
    BeyondCloudLimit = "beyondCloudLimit",
    SwappedCoordinates = "swappedCoordinates",
    ZeroCoordinates = "zeroCoordinates",
    DistantPlace = "distantPlace",
    UnservableOrder = "unservableOrder",
    NoUsableDepot = "noUsableDepot",
    AmbiguousComma = "ambiguousComma",

    // Travel
    EstimatedTravel = "estimatedTravel",
    RoadOptionNotApplied = "roadOptionNotApplied",
    FarFromRoad = "farFromRoad",
    OffMap = "offMap",
    TravelRepaired = "travelRepaired",

    // A task
    CloudFallback = "cloudFallback",
    Interrupted = "interrupted",
    StoppedBeforePlanning = "stoppedBeforePlanning",
    SearchFailed = "searchFailed",
    TimeLimitFirst = "timeLimitFirst",
    NoWorker = "noWorker",
    NoWebhookUrl = "noWebhookUrl",

    // A plan
    BalanceNotMet = "balanceNotMet",
    MissingSkills = "missingSkills",
    BelowMinimumQuantity = "belowMinimumQuantity",
    ResourceExcluded = "resourceExcluded",
    ResourceNotAssigned = "resourceNotAssigned",
    NotAVisitDay = "notAVisitDay",
    NotAWorkingDay = "notAWorkingDay",
    NoRoad = "noRoad",
    CapacityExceeded = "capacityExceeded",
    GlobalCapacityExceeded = "globalCapacityExceeded",
    DeliveryAfterPickup = "deliveryAfterPickup",
    MaxDelayExceeded = "maxDelayExceeded",
    ShiftEndExceeded = "shiftEndExceeded",
    DailyWorkTimeExceeded = "dailyWorkTimeExceeded",
    WeeklyWorkTimeExceeded = "weeklyWorkTimeExceeded",
    DailyDriveExceeded = "dailyDriveExceeded",
    DailyRestTooShort = "dailyRestTooShort",
    LunchMissed = "lunchMissed",
    MaximumDistanceExceeded = "maximumDistanceExceeded",
    MaximumVisitsExceeded = "maximumVisitsExceeded",
    DepotClosed = "depotClosed",
    DepotStockExceeded = "depotStockExceeded",
    DepotSpaceExceeded = "depotSpaceExceeded",
    VisitsTooClose = "visitsTooClose",
    LinkBroken = "linkBroken",
    LinkSpacingExceeded = "linkSpacingExceeded",
    FixedOrderMoved = "fixedOrderMoved",
    DepotNotAllowed = "depotNotAllowed",
    DepotDropTooLate = "depotDropTooLate",
    LockBroken = "lockBroken",
    AlreadyBegun = "alreadyBegun",
    GoodsNotAboard = "goodsNotAboard",
}

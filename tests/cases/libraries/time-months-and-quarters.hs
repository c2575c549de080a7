-- Names from later versions of the time package than GHC 9.0.2 has. The output follows their documentation.
import Data.Time
import Data.Time.Calendar.Month
import Data.Time.Calendar.OrdinalDate
import Data.Time.Calendar.Quarter
import Data.Time.Calendar.WeekDate

main :: IO ()
main = do
  let day = YearMonthDay 2024 February 31
      MonthDay month n = day
  print (day, month, n, addMonths 11 month, read "2023-12" `diffMonths` month, periodLength month)
  print (dayQuarter day, periodLastDay (YearQuarter 2023 Q4), periodFromDay day :: (Year, Int), succ Q4)
  print (weekFirstDay Sunday day, weekLastDay Monday day, dayOfWeekDiff Monday Friday, fromMonthDayValid month 30)
  print (YearDay 2024 61, YearWeekDay 2020 53 Sunday, [year | BeforeCommonEra year <- [-1, 0, 1]])
  putStrLn (formatTime defaultTimeLocale "%B %Y" month)

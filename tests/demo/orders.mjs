// The same two orders, as they should be read and as people write them.
import writeWorkbook from "write-excel-file/node";

export const ORDERS = [
  {
    id: "007",
    label: "Café Hélène",
    x: 2.3522,
    y: 48.8566,
    quantities: [2.5],
    fixedVisitDuration: "00:15",
    timeWindows: [{ beginTime: "08:30", endTime: "12:00" }],
  },
  {
    id: "012",
    label: "Dupont, fils",
    x: 2.29,
    y: 48.87,
    quantities: [1200],
    fixedVisitDuration: "01:30",
    timeWindows: [{ beginTime: "13:00", endTime: "17:45" }],
  },
];

export const LIST = {
  clean: `id,name,latitude,longitude,quantity,duration,window start,window end
007,Café Hélène,48.8566,2.3522,2.5,15,08:30,12:00
012,"Dupont, fils",48.87,2.29,1200,90,13:00,17:45
`,
  french: `Tournée du lundi;;;;;;;\r
\r
N° de commande;NOM DU CLIENT;Latitude;Longitude;Qté;Durée (min);Heure de début;Heure de fin\r
007;Café Hélène;48,8566;2,3522;2,5;15;8h30;12h\r
;;;;;;;\r
012;Dupont, fils;48,87;2,29;1\u00A0200;1h30;13 h;17H45\r
`,
  american: `ORDER_ID, Customer, LAT, LNG, Qty, Service time, From, To
="007", Café Hélène, 48.8566, 2.3522, 2.50, 15 min, 8:30 AM, 12:00 PM
'012, "Dupont, fils", 48.87, 2.29, "1,200", 1:30, 1 pm, 5:45 p.m.`,
};

/** With a cover sheet, a title, time cells, and an id whose zeros are only a number format. */
export function workbook() {
  const time = (hours, minutes) => ({ type: Number, value: (hours * 60 + minutes) / 1440, format: "hh:mm" });
  const data = [
    ["Monday's orders"],
    [null],
    ["Order id", "Name", "Latitude", "Longitude", "Quantity", "Duration", "Window start", "Window end"],
    [{ type: Number, value: 7, format: "000" }, "Café Hélène", 48.8566, 2.3522, 2.5, 15, time(8, 30), time(12, 0)],
    ["012", "Dupont, fils", 48.87, 2.29, 1200, time(1, 30), time(13, 0), time(17, 45)],
  ];
  return writeWorkbook([
    { sheet: "Read me", data: [["Exported on Friday"]] },
    { sheet: "Orders", data },
  ]).toBuffer();
}

/** A list of orders to start from. The byte-order mark makes Excel read it as UTF-8. */
export const TEMPLATE = `\uFEFF${[
  "Order id,Name,Latitude,Longitude,Quantity,Duration (min),Window start,Window end,Skills,Address,Phone,Notes",
  "A-001,Café du Marché,45.7675,4.8338,4,10,08:00,11:00,,Place des Terreaux,,Ring at the back door",
  "A-002,Hôtel du Parc,45.7712,4.8541,12,20,09:00,16:00,Tail lift,Boulevard des Belges,,",
  "A-003,Épicerie Bellevue,45.7785,4.8275,6,10,,,,Croix-Rousse,,",
].join("\r\n")}\r\n`;

/** Orders in the generated town, with no coordinates. One address is in doubt, and one is not on the map. */
export const TOWN_LIST = `Customer,Address,Town,Crates,Duration (min),Window
Swan Bakery,104 Tanner Quay,Rivertown,4,10,08:00-11:00
Heron Inn,"Unit 2, 87 Cooper St",Rivertown,6,15,10:00-14:00
Mill Café,61 ORCHARD STREET,Rivertown,2,8,08:00-12:00
Abbey Grocer,152 Wilow Street,Rivertown,5,12,
Elm Pharmacy,33 Station St,Rivertown,1,5,09:00-15:00
Forge Bakery,178 Weaver Street,Rivertown,3,10,08:00-11:00
Linden Grocer,120 Market Road,Rivertown,7,15,
Quarry Café,4 Lighthouse Walk,Rivertown,2,8,
`;
